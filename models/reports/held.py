"""Its methods are now in replacement.py."""

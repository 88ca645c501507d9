"""Its methods are now in models/sending/request.py."""

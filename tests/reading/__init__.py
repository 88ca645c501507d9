"""The reading alone, with no database."""

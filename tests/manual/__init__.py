"""Manual lines and their import."""

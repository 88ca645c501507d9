"""Format 1775."""

"""Files on their way to DIAN."""

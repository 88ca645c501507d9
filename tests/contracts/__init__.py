"""Collaboration contracts, and the rarer formats."""

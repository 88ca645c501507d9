"""The year's overview and review."""

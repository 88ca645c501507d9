"""From posted entries to each format's figures."""

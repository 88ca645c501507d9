"""A long report, assembled a batch of third parties at a time. That bounds the memory, and lets it take steps."""

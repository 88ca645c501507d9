"""What the tests need to hold the current code to its releases."""

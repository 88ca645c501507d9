"""Another program's trial balances by third party, as a second source of amounts."""

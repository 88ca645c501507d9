"""Trial balances from another program."""

"""The files against the tax returns and against last year."""

"""DIAN's list of electronic documents."""

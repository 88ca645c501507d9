"""What DIAN defines, with no database."""

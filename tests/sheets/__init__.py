"""Spreadsheets in and out, with no database."""

"""Tests of what each entry is read as."""

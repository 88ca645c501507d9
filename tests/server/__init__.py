"""Tests on real multi-worker servers."""

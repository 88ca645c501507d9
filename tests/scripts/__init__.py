"""Tests of the scripts: what their arguments select, and what they fetch."""

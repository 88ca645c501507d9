"""Tests beside other addons."""

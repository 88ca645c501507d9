"""The tests, in folders named as the packages and the folders of `models/` that they cover."""

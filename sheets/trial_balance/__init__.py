"""Another program's trial balance by third party, and its list of third parties: read, and proved."""

"""What each entry is, decided once for all formats: from its lines, its document and what it is reconciled with."""

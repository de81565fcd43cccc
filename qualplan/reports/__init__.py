"""Plan in, documents out. No engineering arithmetic happens here."""

"""`truncate`: where a word is clipped (Pham and Lee 2014)."""

"""What a user has said of words, from any file that can say it."""

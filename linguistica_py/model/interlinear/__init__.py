"""What a model says of the sentences in a user's files."""

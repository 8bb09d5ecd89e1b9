"""A `tokenizer.json` for language models, whose tokens end where morphs do."""

"""Statistics that propose processes. Description length decides on them."""

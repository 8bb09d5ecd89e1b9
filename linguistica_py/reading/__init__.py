"""From files to counted words."""

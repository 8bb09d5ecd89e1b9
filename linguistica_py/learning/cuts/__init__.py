"""Generators that propose cuts, and the pooling of their evidence."""

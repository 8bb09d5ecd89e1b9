"""All that only the models of earlier formats need."""

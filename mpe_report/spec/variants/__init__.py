"""A table of models, read as the variants of a spec."""

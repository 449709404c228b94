"""Which exhibits to rebuild or remove, and watching for changes."""

"""The last stage: which columns count, what their cells give, and whether any cell is left unread."""

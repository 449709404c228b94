"""The third stage: what each header means."""

"""The second stage: any layout as one header over one row for each antenna or mode."""

"""The names of the folders and files that mpe-report makes, and later knows again."""

OUT, MANIFEST = "out", ".mpe-report.json"
FILED, INPUTS, CONTENTS = "filed", "inputs", "_archive.json"

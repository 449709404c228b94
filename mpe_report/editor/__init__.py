"""The page behind `mpe-report edit`. The browser holds the spec's text, and the server edits and reads it."""

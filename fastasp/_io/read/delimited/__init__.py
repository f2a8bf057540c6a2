"""Text as a table, for the readers: its separator, header, rows and typed fields."""

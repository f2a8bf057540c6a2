"""Files: reading networks and lists, writing graphs and tables, and the saved form."""

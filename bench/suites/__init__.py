"""One module per suite. Each has `run()`, which yields its tables."""

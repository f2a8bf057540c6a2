"""The drawing behind `fastasp.plot`."""

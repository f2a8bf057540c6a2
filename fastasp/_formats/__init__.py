"""Files: unpacking, telling formats apart, and one module per format."""

"""Graph files: unpacking them, telling their formats apart, reading and writing them."""

"""fastasp inside other libraries."""

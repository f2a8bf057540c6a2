"""The exact version, which is also checked between a Dask client and its workers."""

VERSION = "0.2.0"

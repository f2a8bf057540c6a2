"""The compiled kernels. They check their arguments, and hold no other logic."""

try:
    import fastasp._native.core as core
except ModuleNotFoundError as error:
    raise ImportError(
        f"fastasp's compiled extension is not in {__path__[0]}. In a source checkout, build it "
        "with `pip install -e .`, or leave the checkout to use an installed copy."
    ) from error

__all__ = ["core"]

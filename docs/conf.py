"""The site's settings. `.ci/docs` builds it."""

import sys
from pathlib import Path

import fastasp

sys.path.insert(0, str(Path(__file__).parent))

project, release = "fastasp", fastasp.__version__
extensions = [
    "myst_parser",
    "sphinx.ext.autodoc",
    "numpydoc",
    "sphinx_click",
    "sphinx_gallery.gen_gallery",
]
exclude_patterns = ["examples"]
default_role = "literal"  # docstrings put code in single backticks, as Markdown does
smartquotes = False  # they would turn the dashes of --option into one
myst_heading_anchors = 3

autodoc_default_options = {"members": True}
autodoc_typehints = "none"
autodoc_preserve_defaults = True
numpydoc_show_class_members = False
toc_object_entries_show_parents = "hide"

sphinx_gallery_conf = {
    "examples_dirs": "examples",
    "gallery_dirs": "gallery",
    "filename_pattern": r"\.py",
    "download_all_examples": False,
    "write_computation_times": False,
}

html_theme = "furo"
html_title = f"fastasp {release}"
html_show_copyright = False

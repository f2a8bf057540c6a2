"""Files that fastasp writes: atomic replacement, and a container of arrays."""

import os
from typing import TypeAlias

FilePath: TypeAlias = str | os.PathLike[str]

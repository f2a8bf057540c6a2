"""Names for the types that recur."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Indices: TypeAlias = NDArray[np.int32]
Label: TypeAlias = Any
GraphLike: TypeAlias = Any  # a Graph, a NetworkX or igraph graph, or a SciPy sparse matrix

"""Files of numeric arrays: NumPy's, SciPy's sparse ones, and MATLAB's."""

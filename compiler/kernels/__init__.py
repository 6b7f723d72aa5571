"""The compiler's hot loops, compiled by Numba."""

"""The hot loops, compiled by Numba. `tables` holds their data and its invariants; start there."""

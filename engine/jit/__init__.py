"""What lets Numba compile the hot loops, and the containers that they share."""

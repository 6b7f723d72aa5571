"""Decision diagrams and their incremental propagation. Everything here is an integer."""

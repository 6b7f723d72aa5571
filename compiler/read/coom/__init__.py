"""COOM, the open language for products made of parts."""

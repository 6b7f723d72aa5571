"""Catalogues and their versions: storing, publishing and loading them."""

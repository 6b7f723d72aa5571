"""Telling the maker of each order, at least once: by webhook and by mail."""

"""A compiled catalogue, which never changes. Start at `arrays`."""

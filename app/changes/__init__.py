"""The review of a version before it is published: what it changes, and whom that concerns."""

"""Catalogues that are being edited: their documents, their previews, and their way to a version."""

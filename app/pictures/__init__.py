"""Taking in pictures, serving those of a version, and painting a product for documents."""

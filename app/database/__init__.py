"""The database, which is all that replicas and workers share."""

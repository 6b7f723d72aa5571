"""Customers' sessions: a log of actions in the database, and engines that are only its cache."""

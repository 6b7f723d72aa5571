"""The service: routes, storage, jobs, access and the command line."""

__version__ = "0.2.0"

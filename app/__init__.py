"""The service: routes, storage, jobs, access and the command line."""

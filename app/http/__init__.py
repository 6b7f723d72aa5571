"""What surrounds every route: limits, logs, metrics, health and pages."""

API = "/api/v1"

"""Who may administer the service, and what they did."""

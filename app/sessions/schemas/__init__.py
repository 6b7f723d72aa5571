"""The shapes of requests and answers. Those of answers only document: the routes write JSON directly."""

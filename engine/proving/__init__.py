"""Search for the witnesses of values, where propagation alone would offer too much."""

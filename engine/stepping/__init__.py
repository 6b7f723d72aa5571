"""The paper: Assign, Remove and Backtrack on one session's state. Start at `state`."""

"""The `viable` commands. Each imports its work late, so that `--help` is quick."""

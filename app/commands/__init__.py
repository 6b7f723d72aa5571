"""The work of the `viable` commands. `app.cli` imports each module late, so that `--help` is quick."""

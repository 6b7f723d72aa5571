"""The queue of uploads, and the limited child processes that read them."""

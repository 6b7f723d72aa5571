"""What the fork server imports once, so that each child starts in milliseconds with its kernels loaded."""

from compiler import pipeline, warmup

__all__ = ["pipeline"]

warmup.warm_up()

"""Tasks that go wrong in a child. They are apart from the tests, because the child imports them."""

import os
import signal


def spin(*_):
    sum(range(10**15))  # never lets go of the GIL, like a BDD operation


def hoard(*_):
    return bytearray(2 << 30)


def abort(*_):
    os.abort()


def stumble(*_):
    raise KeyError("oops")


def get_killed(*_):
    os.kill(os.getpid(), signal.SIGKILL)


def linger(_filename, _source, progress):
    progress(str(os.getpid()), 0.5)
    signal.pause()

import os
import sys

import pytest

from app.compiling import child
from tests.app.compiling import misbehaviour

AMPLE = child.Limits(120, 1 << 30)


def run(task, limits=AMPLE, watch=lambda stage, fraction: None):
    return child.run(task, "lamp.yaml", b"", limits, watch)


@pytest.mark.parametrize(
    ("task", "limits", "code"),
    [
        (misbehaviour.spin, AMPLE._replace(seconds=0.5), "time_limit"),
        pytest.param(
            misbehaviour.hoard,
            AMPLE,
            "memory_limit",
            marks=pytest.mark.skipif(sys.platform != "linux", reason="Only Linux enforces the memory limit."),
        ),
        (misbehaviour.abort, AMPLE, "crashed"),
        (misbehaviour.stumble, AMPLE, "internal_error"),
    ],
)
def test_a_child_that_goes_wrong_gives_a_diagnostic(task, limits, code):
    with pytest.raises(child.Failed) as failure:
        run(task, limits)
    (diagnostic,) = failure.value.diagnostics
    assert (diagnostic["code"], diagnostic["location"]["file"]) == (code, "lamp.yaml")


def test_a_kill_from_outside_is_not_held_against_the_source():
    with pytest.raises(child.Killed):
        run(misbehaviour.get_killed)


def test_a_child_ends_when_its_watcher_gives_up():
    def give_up(stage, fraction):
        if fraction:
            raise InterruptedError(int(stage))

    with pytest.raises(InterruptedError) as interruption:
        run(misbehaviour.linger, watch=give_up)
    with pytest.raises(ProcessLookupError):
        os.kill(interruption.value.args[0], 0)

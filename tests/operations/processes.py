"""What has become of the processes that a command started."""

import socket
import subprocess


def _living():
    listing = subprocess.check_output(["ps", "-A", "-o", "pid=,ppid=,stat="], text=True)
    rows = map(str.split, listing.splitlines())
    return {int(pid): int(parent) for pid, parent, state in rows if not state.startswith("Z")}


def descendants(pid):
    parents, found = _living(), [pid]
    for ancestor in found:
        found += [each for each, parent in parents.items() if parent == ancestor]
    return found[1:]


def all_ended(pids):
    return _living().keys().isdisjoint(pids)


def listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0

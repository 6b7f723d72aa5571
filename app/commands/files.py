"""The files that a command is given, or one line on what is wrong with them."""

import os
from pathlib import Path

from app.commands.terminal import fail
from compiler.read.limits import UPLOAD_BYTES


def read_source(file: Path) -> tuple[str, bytes]:
    try:
        with file.open("rb") as opened:
            source = opened.read(UPLOAD_BYTES + 1)
    except OSError as error:
        fail(f"{file} cannot be read: {error.strerror}.")
    if len(source) > UPLOAD_BYTES:
        fail(f"{file} is too large: the limit is {UPLOAD_BYTES >> 20} MB.")
    return file.name, source


def check_output(output: Path, source: Path) -> None:
    """Before the work, which may be long."""
    if not output.parent.is_dir():
        fail(f"{output} cannot be written: there is no folder {output.parent}.")
    if not output.exists() and not os.access(output.parent, os.W_OK):
        fail(f"{output} cannot be written: the folder {output.parent} is read-only.")
    if output.exists() and output.samefile(source):
        fail(f"{output} is the source itself, and would be lost.")


def write_output(output: Path, content: bytes) -> None:
    """An earlier file stays whole until the new one is."""
    partial = output.with_name(f".{output.name}.{os.getpid()}")
    try:
        if output.exists() and not output.is_file():  # such as /dev/null
            output.write_bytes(content)
        else:
            partial.write_bytes(content)
            partial.replace(output)
    except OSError as error:
        partial.unlink(missing_ok=True)
        fail(f"{output} cannot be written: {error.strerror}.")

"""Zip files, which workbooks are too. Nothing is ever unpacked to disk."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import PurePosixPath

from compiler.diagnostics import Location
from compiler.read import limits
from compiler.read.report import Fault, check_limit

# What `zipfile` and its decompressors raise for damaged or encrypted data.
_DAMAGE = (zipfile.BadZipFile, zlib.error, OSError, EOFError, ValueError, RuntimeError)
_ENCRYPTED = 0x1


def is_zip(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def unpack(filename: str, content: bytes) -> dict[str, bytes]:
    """The files inside by their paths, without those that file managers and editors leave behind."""
    location = Location(filename)
    with _intact(location), zipfile.ZipFile(io.BytesIO(content)) as archive:
        entries = [each for each in archive.infolist() if each.filename and not each.is_dir()]
        check_limit(len(entries), limits.PACKED_FILES, "files inside", location)
        if sum(entry.file_size for entry in entries) > limits.UNPACKED_BYTES:
            message = f"The file unpacks to too much: the limit is {limits.UNPACKED_BYTES >> 20:,} MB."
            raise Fault("limit", message, location)
        files = {}
        for entry in entries:
            path = entry.filename.replace("\\", "/")
            if entry.flag_bits & _ENCRYPTED:
                message = "The zip is protected by a password. Save it without one."
                raise Fault("unreadable", message, location)
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise Fault("unsupported", "The zip uses an unusual compression. Use Deflate.", location)
            if path in files:
                raise Fault("duplicate", f"The zip holds {path} twice.", location)
            if not _is_litter(path):
                with archive.open(entry) as packed:
                    files[path] = packed.read(entry.file_size + 1)
        return files


@contextmanager
def _intact(location: Location) -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        message = f"The file is damaged or incomplete ({error}). Save it again."
        raise Fault("unreadable", message, location) from None


def _is_litter(path: str) -> bool:
    name = PurePosixPath(path).name.lower()
    return "__MACOSX/" in path or name.startswith((".", "~$")) or name in ("thumbs.db", "desktop.ini")

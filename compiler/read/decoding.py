"""The one place where bytes become text."""

import codecs
import re
import unicodedata

from compiler.diagnostics import Location
from compiler.read.report import Fault, Report

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}encoding\s*=\s*["']([\w.-]{1,30})["']""")
_WESTERN = "cp1252"
_CODE_PAGES = [_WESTERN, "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257"]
_CODE_PAGES += ["cp932", "gb18030", "cp949", "cp950", "cp850", "mac_roman"]
_SAMPLE_LINES = 200
_SAMPLE_BYTES = 20_000


def decode(filename: str, content: bytes, report: Report) -> str:
    """The text of a file, with every line ending as a line feed."""
    encoding = _marked(content)
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeError as error:
        start = error.start if isinstance(error, UnicodeDecodeError) else 0
        place = Location(filename, content.count(b"\n", 0, start) + 1)
        if encoding:
            message = f"The file is marked as {encoding.upper()}, but is not. Save it again as UTF-8."
            raise Fault("encoding", message, place) from None
        if _is_mostly_utf8(content):
            message = "The file is UTF-8, but this line has a letter in another encoding. Retype it."
            raise Fault("encoding", message, place) from None
        text = _from_code_page(content, place, report)
    if "\0" in text:
        message = "The file holds binary data, not text. Does its name have the right ending?"
        raise Fault("encoding", message, Location(filename))
    # A Mac may store é as e and an accent. It looks the same, so it must be the same id.
    text = unicodedata.normalize("NFC", text)
    return text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _marked(content: bytes) -> str | None:
    """The encoding that the file itself gives away, unless that is plain UTF-8."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:1000]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 10 + 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    if declared := _DECLARED.match(head):
        name = declared[1].decode()
        try:
            # An editor that saves as UTF-8 leaves a declaration of UTF-16 behind.
            return name if b"<?xml".decode(name) == "<?xml" and not _is_utf8(content) else None
        except (LookupError, UnicodeError):
            return None
    return None


def _is_utf8(content: bytes) -> bool:
    return content.decode("utf-8", "ignore").encode() == content


def _is_mostly_utf8(content: bytes) -> bool:
    text = content.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    sound = len(text) - len(text.encode("ascii", "ignore")) - broken  # letters beyond ASCII
    return sound >= broken


def _from_code_page(content: bytes, place: Location, report: Report) -> str:
    # Lines of plain ASCII say nothing about the code page, and would drown those that do.
    telling = dict.fromkeys(line for line in content.splitlines() if not line.isascii())
    encoding = _likeliest(b"\n".join(list(telling)[:_SAMPLE_LINES]))
    try:
        text = content.decode(encoding)
    except UnicodeError:
        message = "The file is neither UTF-8 nor in a known code page. Save it as UTF-8."
        raise Fault("encoding", message, place) from None
    found = re.search(r"\w{0,20}[^\0-\x7f]\w{0,20}", text)
    example = f", which gives '{found[0]}'" if found else ""
    message = f"The file is not UTF-8 and was read as {encoding}{example}."
    report.warn("encoding", f"{message} If that is wrong, save it as UTF-8.", place)
    return text


def _likeliest(sample: bytes) -> str:
    if _reads_as_western(sample[:_SAMPLE_BYTES]):
        return _WESTERN
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=_CODE_PAGES, threshold=0.5).best()
    return best.encoding if best else _WESTERN


def _reads_as_western(sample: bytes) -> bool:
    """Statistics mistake a few accents for another language, so the commonest code page gets the doubt."""
    text = sample.decode(_WESTERN, "replace")
    foreign = r"[^\0-\x7f]{4}|\ufffd|[^\W\d][£¤¥¦§¨ª¬¯±²³¶¸¹º¼½¾¿†‡ˆ‰‹›ƒ„‚”][a-z]|[a-z][À-Þ][a-z]"
    return re.search(foreign, text) is None

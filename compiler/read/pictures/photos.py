"""Photos, turned upright, scaled down, and rid of where and by whom they were taken."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from PIL import Image, ImageCms, ImageOps, UnidentifiedImageError

from compiler.read import limits
from compiler.read.pictures.files import WEBP, Excessive, Picture, Unfit

_FORMATS = ("JPEG", "PNG", "WEBP", "GIF", "AVIF", "BMP", "TIFF")  # others would start programs, or are rare
_ORIENTATION, _SIDEWAYS = 0x0112, (5, 6, 7, 8)
_TOO_MANY_PIXELS = f"has too many pixels: the limit is {limits.PICTURE_PIXELS // 10**6} million"


def read_photo(content: bytes, edge: int) -> Picture:
    """No side of the result is longer than `edge`. A result that is read again stays as it is."""
    with _decoding(), Image.open(io.BytesIO(content), formats=_FORMATS) as photo:
        if photo.width * photo.height > limits.PICTURE_PIXELS:
            raise Excessive(_TOO_MANY_PIXELS)
        size = photo.size[::-1] if photo.getexif().get(_ORIENTATION) in _SIDEWAYS else photo.size
        if photo.format == "WEBP" and max(size) <= edge and not {"exif", "xmp"} & photo.info.keys():
            photo.load()
            return Picture(content, WEBP, size)
        photo.draft(None, (edge, edge))  # a JPEG is then decoded at a fraction of its size
        scaled = _for_screens(ImageOps.exif_transpose(photo))
        scaled.thumbnail((edge, edge), Image.Resampling.LANCZOS)
        scaled.save(output := io.BytesIO(), "WEBP", quality=85, method=2)
    return Picture(output.getvalue(), WEBP, size, altered=max(size) > edge)


def as_png(content: bytes) -> tuple[bytes, tuple[int, int]]:
    """For programs that do not know WebP, with its size."""
    with _decoding(), Image.open(io.BytesIO(content), formats=_FORMATS) as photo:
        _for_screens(photo).save(output := io.BytesIO(), "PNG")
        return output.getvalue(), photo.size


def _for_screens(photo: Image.Image) -> Image.Image:
    """In sRGB, since a print shop's or a phone's colours would otherwise shift."""
    mode = "RGBA" if photo.has_transparency_data else "RGB"
    if photo.mode.startswith("I;16"):
        photo = photo.point(lambda level: level / 256)
    if (profile := photo.info.get("icc_profile")) and photo.mode in ("RGB", "RGBA", "CMYK"):
        try:
            screen = ImageCms.createProfile("sRGB")
            photo = ImageCms.profileToProfile(photo, io.BytesIO(profile), screen, outputMode=mode) or photo
        except ImageCms.PyCMSError:
            pass  # browsers ignore a broken profile too
    return photo.convert(mode)


@contextmanager
def _decoding() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # of odd metadata, and of sizes that are refused here
            yield
    except Image.DecompressionBombError:
        raise Excessive(_TOO_MANY_PIXELS) from None
    except UnidentifiedImageError:
        raise Unfit("is no picture that can be read. Save it as JPEG, PNG, WebP or SVG") from None
    except (OSError, ValueError, SyntaxError, EOFError, TypeError):
        raise Unfit("is damaged or incomplete. Save it again") from None

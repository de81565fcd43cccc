"""Turns any picture into one that PDF/A allows under an sRGB output intent."""

import codecs
import contextlib
import io
import re
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from PIL import ExifTags, Image, ImageCms, ImageFile, ImageOps, UnidentifiedImageError

_LONGEST_SIDE = 4000  # pixels: more than 300 dpi across a whole page
_FORMATS = ("PNG", "JPEG", "GIF", "WEBP", "BMP", "TIFF", "ICO")
_JPEG = ("JPEG", "MPO")
_INKS = re.compile(r"device-cmyk\(([^()]*)\)", re.IGNORECASE)
# Drawing programs write "#cd853f device-cmyk(...)", which WeasyPrint would draw in black.
_INKS_AFTER_RGB = re.compile(
    r"""((?:fill|stroke|color)\s*(?::|=\s*["'])\s*#[0-9a-f]{3,6})\s+(?:device-cmyk|icc-color)\([^()]*\)""",
    re.IGNORECASE,
)


class UnusablePicture(Exception):
    """Its text completes the sentence "The picture ..."."""


@dataclass(frozen=True)
class Picture:
    content: bytes
    damaged: bool = False


def rgb_of(inks: Sequence[float]) -> list[float]:
    """By the formula that CSS gives for device-cmyk() without a profile.

    >>> rgb_of([0, 1, 1, 0.5])
    [0.5, 0.0, 0.0]
    """
    *colours, black = (min(max(ink, 0), 1) for ink in inks)
    return [(1 - ink) * (1 - black) for ink in colours]


def _as_rgb(colour: re.Match[str]) -> str:
    words = re.findall(r"[^\s,/]+", colour[1].replace("none", "0"))
    try:
        amounts = [float(word[:-1]) / 100 if word.endswith("%") else float(word) for word in words]
        red, green, blue = (round(255 * share) for share in rgb_of(amounts[:4]))
    except ValueError:
        return colour[0]
    return f"rgba({red},{green},{blue},{amounts[4] if len(amounts) > 4 else 1})"


def with_rgb_colours(source: str) -> str:
    """CSS or SVG without device-cmyk(), which WeasyPrint cannot blend in a gradient or a border.

    >>> with_rgb_colours('fill="#f00 device-cmyk(0, 1, 1, 0)" stroke="device-cmyk(100% 0 0 0 / 0.5)"')
    'fill="#f00" stroke="rgba(0,255,255,0.5)"'
    """
    return _INKS.sub(_as_rgb, _INKS_AFTER_RGB.sub(r"\1", source))


@contextlib.contextmanager
def _decoding(forgiving: bool) -> Iterator[None]:
    before = ImageFile.LOAD_TRUNCATED_IMAGES  # Pillow has only this global switch, and WeasyPrint turns it on
    ImageFile.LOAD_TRUNCATED_IMAGES = forgiving
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about size and odd EXIF, in a form meant for programmers
            yield
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = before


def _upright(image: Image.Image) -> Image.Image:
    with contextlib.suppress(Exception):  # damaged EXIF spoils no pixel
        if image.getexif().get(ExifTags.Base.Orientation, 1) != 1:
            return ImageOps.exif_transpose(image)
    return image


def _in_eight_bits(image: Image.Image) -> Image.Image:
    """Grey, RGB or CMYK, with any transparency as an alpha channel."""
    transparent = image.info.get("transparency")
    if image.mode.startswith("I"):  # 16-bit grey, which Pillow would clip to white
        wide = image.convert("I")
        grey = wide.point(lambda level: level / 257).convert("L")
        if isinstance(transparent, int):
            grey.putalpha(wide.point([0 if level == transparent else 255 for level in range(2**16)], "L"))
        return grey
    if image.mode in ("L", "LA", "RGB", "RGBA", "CMYK") and transparent is None:
        return image
    if image.mode in ("1", "L"):
        return image.convert("LA" if image.has_transparency_data else "L")
    return image.convert("RGBA" if image.has_transparency_data else "RGB")


def _in_srgb(image: Image.Image, profile: bytes | None) -> Image.Image:
    if profile:
        # A profile that is damaged, or is for other channels than the picture has, is ignored, as browsers do.
        with contextlib.suppress(ImageCms.PyCMSError, OSError):
            colours = image.convert(image.mode.removesuffix("A"))
            source = ImageCms.ImageCmsProfile(io.BytesIO(profile))
            converted = ImageCms.profileToProfile(colours, source, ImageCms.createProfile("sRGB"), outputMode="RGB")
            if converted is not None:
                if image.mode.endswith("A"):
                    converted.putalpha(image.getchannel("A"))
                return converted
    return image.convert("RGB") if image.mode == "CMYK" else image


def _converted(content: bytes) -> bytes:
    original = Image.open(io.BytesIO(content), formats=_FORMATS)
    original.load()
    image = _in_eight_bits(_upright(original))
    if max(image.size) > _LONGEST_SIDE:
        image = image.copy() if image is original else image
        image.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    image = _in_srgb(image, original.info.get("icc_profile"))
    is_jpeg = original.format in _JPEG
    if is_jpeg and image is original:
        return content  # compressing it again would only blur it
    image.info.clear()
    out = io.BytesIO()
    if is_jpeg:
        image.save(out, "JPEG", quality=95, subsampling=0)
    else:
        image.save(out, "PNG")
    return out.getvalue()


def for_archive(content: bytes) -> Picture:
    """A raster comes back upright, in 8-bit sRGB or grey, and no larger than print needs; an SVG in RGB colours."""
    if b"<svg" in content and content.removeprefix(codecs.BOM_UTF8).lstrip().startswith(b"<"):
        return Picture(with_rgb_colours(content.decode("latin-1")).encode("latin-1"))  # every other byte stays
    try:
        with _decoding(forgiving=False):
            return Picture(_converted(content))
    except Image.DecompressionBombError:
        raise UnusablePicture("has too many pixels to open") from None
    except Exception:  # decoders fail in any number of ways
        pass
    try:
        with _decoding(forgiving=True):
            return Picture(_converted(content), damaged=True)
    except Exception as error:
        if isinstance(error, UnidentifiedImageError) and not content.startswith((b"\x89PNG", b"\xff\xd8")):
            return Picture(content)  # a font, a style sheet or the like
        raise UnusablePicture("is too damaged to open") from None

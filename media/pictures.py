"""Still pictures and GIFs, in and out."""

import io
import warnings
from collections.abc import Generator, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

import cv2
import numpy as np
from PIL import ExifTags, Image, ImageCms, ImageOps, ImageSequence, UnidentifiedImageError

from ..workers import atomic_path
from .errors import MAX_PICTURE_PIXELS, EndedEarly, MediaError, check_readable, check_size, describe, too_large
from .frame import Frame

PICTURE_SUFFIXES = frozenset(
    {
        ".jpg",
        ".jpeg",
        ".jpe",
        ".jfif",
        ".png",
        ".webp",
        ".tif",
        ".tiff",
        ".bmp",
        ".heic",
        ".heif",
        ".hif",
        ".avif",
        ".gif",
    }
)
_FORMATS = ("JPEG", "PNG", "WEBP", "TIFF", "BMP", "GIF", "AVIF", "HEIF", "PPM")
_ANIMATED_FORMATS = ("GIF", "PNG", "WEBP")  # further pictures in the other formats are pages, previews or depth maps
_BACKDROP = (128, 128, 128, 255)  # behind transparent parts: neither a lamp nor the black of a signal's head
_QUALITY = 95  # with full chroma, so that a small lamp keeps its color
# Browsers show a GIF frame of 10 ms or less for 100 ms, and files are made to look right in them.
_SHORTEST_MS, _DEFAULT_MS = 10, 100
_STRIP = 64  # rows converted at once; Pillow would make two more copies of a whole picture
_QUARTER_TURNS = (5, 6, 7, 8)  # of the EXIF orientations
_DECODE_ERRORS = (OSError, ValueError, SyntaxError, EOFError, RuntimeError, IndexError)


@cache
def _prepare_pillow() -> tuple[str, ...]:
    import pi_heif

    pi_heif.register_heif_opener()
    # Pillow's own limit, which is global, would refuse a large phone photograph. It raises at twice this figure.
    if Image.MAX_IMAGE_PIXELS is not None:
        Image.MAX_IMAGE_PIXELS = max(Image.MAX_IMAGE_PIXELS, MAX_PICTURE_PIXELS // 2)
    Image.init()
    return tuple(name for name in _FORMATS if name in Image.OPEN)


@contextmanager
def _opened(path: Path) -> Iterator[Image.Image]:
    """A picture of which only the header has been read."""
    check_readable(path)
    try:
        with _quiet():
            image = Image.open(path, formats=_prepare_pillow())
        with image:
            check_size(path, *image.size, MAX_PICTURE_PIXELS)
            yield image
    except Image.DecompressionBombError:
        raise too_large(path, MAX_PICTURE_PIXELS) from None
    except UnidentifiedImageError:
        raise MediaError(f"{path}: not a picture in a known format. Save it as JPEG or PNG.") from None
    except MemoryError:
        raise MediaError(f"{path}: there is not enough memory for this picture. Scale it down first.") from None
    except _DECODE_ERRORS as error:
        raise MediaError(f"{path}: the picture is damaged or cut short ({describe(error)}).") from None


def _quiet() -> warnings.catch_warnings:
    return warnings.catch_warnings(action="ignore", category=Image.DecompressionBombWarning)


def read_picture(path: str | Path) -> np.ndarray:
    """The picture upright, as 8-bit BGR."""
    with _opened(Path(path)) as image, _quiet():
        ImageOps.exif_transpose(image, in_place=True)
        return _to_bgr(image)


def picture_size(path: str | Path) -> tuple[int, int]:
    """The upright width and height, from the header where the format allows."""
    with _opened(Path(path)) as image:
        width, height = image.size  # which Pillow has already turned for a TIFF
        turned = image.format != "TIFF" and image.getexif().get(ExifTags.Base.Orientation) in _QUARTER_TURNS
        return (height, width) if turned else (width, height)


def _to_bgr(image: Image.Image) -> np.ndarray:
    if image.mode.startswith(("I", "F")):  # Pillow would clip deep gray pictures, not scale them
        levels = np.asarray(image, np.float32)
        white = 65535 if image.mode != "F" else 1 if levels.max() <= 1 else 255
        return cv2.cvtColor(cv2.convertScaleAbs(levels, alpha=255 / white), cv2.COLOR_GRAY2BGR)
    profile = image.info.get("icc_profile")
    if image.has_transparency_data:
        image = Image.alpha_composite(Image.new("RGBA", image.size, _BACKDROP), image.convert("RGBA"))
    if profile:  # phones save Display P3, and print shops CMYK
        with suppress(ImageCms.PyCMSError, OSError):
            source = ImageCms.ImageCmsProfile(io.BytesIO(profile))
            image = ImageCms.profileToProfile(image, source, ImageCms.createProfile("sRGB"), outputMode="RGB") or image
    image = image if image.mode == "RGB" else image.convert("RGB")
    bgr = np.empty((image.height, image.width, 3), np.uint8)
    for top in range(0, image.height, _STRIP):
        rows = bgr[top : top + _STRIP]
        cv2.cvtColor(np.asarray(image.crop((0, top, image.width, top + len(rows)))), cv2.COLOR_RGB2BGR, rows)
    return bgr


def is_animated(path: Path) -> bool:
    with _opened(path) as image:
        return image.format in _ANIMATED_FORMATS and getattr(image, "is_animated", False)


def read_animation(path: Path, longest_step: float) -> Generator[Frame, None, None]:
    """A frame that is held is repeated: encoders merge equal frames, but the lamp was in view all that time."""
    with _opened(path) as image:
        elapsed_ms = 0
        try:
            for picture in ImageSequence.Iterator(image):
                check_size(path, *picture.size, MAX_PICTURE_PIXELS)
                bgr = _to_bgr(picture)
                held_ms = picture.info.get("duration") or 0
                held_ms = held_ms if held_ms > _SHORTEST_MS else _DEFAULT_MS
                repeats = int(np.ceil(held_ms / 1000 / longest_step - 1e-6))
                for repeat in range(repeats):
                    yield Frame.from_bgr(bgr, (elapsed_ms + held_ms * repeat / repeats) / 1000)
                elapsed_ms += held_ms
        except _DECODE_ERRORS:
            if not elapsed_ms:
                raise
            raise EndedEarly(
                f"{path}: the clip is cut short at {elapsed_ms / 1000:.1f} s. What came before was read."
            ) from None


def write_picture(path: str | Path, bgr: np.ndarray) -> None:
    """Save in the format that the suffix names. The file appears whole or not at all."""
    path = Path(path)
    if path.suffix.lower() not in PICTURE_SUFFIXES:
        raise MediaError(f"{path}: not the name of a picture. End it in .png, .jpg, .webp, .tiff or .bmp.")
    _prepare_pillow()
    kind = Image.registered_extensions()[path.suffix.lower()]
    if kind == "HEIF":
        _register_heif_encoder(path)
    options = {"JPEG": {"quality": _QUALITY, "subsampling": 0}, "WEBP": {"quality": _QUALITY}}.get(kind, {})
    _save(path, _to_image(bgr), kind, **options)


def _register_heif_encoder(path: Path) -> None:
    try:
        import pillow_heif
    except ImportError:
        raise MediaError(f"{path}: writing HEIC takes an encoder. Install pillow-heif, or write a .jpg.") from None
    pillow_heif.register_heif_opener()


def write_gif(path: str | Path, frames: Iterable[np.ndarray], fps: float) -> None:
    """Save BGR frames as a looping GIF."""
    if not 0 < fps <= 50:
        raise MediaError(f"{path}: a GIF plays at up to 50 frames a second, not {fps:g}. Write an .mp4 instead.")
    # An octree keeps a color that only a few pixels have, as a lamp's is. The default, median cut, drops it.
    images = [_to_image(bgr).quantize(method=Image.Quantize.FASTOCTREE) for bgr in frames]
    if not images:
        raise MediaError(f"{path}: there are no frames to write.")
    # A GIF counts hundredths of a second. Rounding the running time keeps the flash rate true.
    ticks = [round(100 * index / fps) for index in range(len(images) + 1)]
    durations = [10 * (ticks[index + 1] - ticks[index]) for index in range(len(images))]
    duration = durations if len(images) > 1 else durations[0]
    _save(Path(path), images[0], "GIF", save_all=True, append_images=images[1:], duration=duration, loop=0)


def _to_image(bgr: np.ndarray) -> Image.Image:
    return Image.fromarray(cv2.cvtColor(bgr, cv2.COLOR_BGR2RGB))


def _save(path: Path, image: Image.Image, kind: str, **options: object) -> None:
    try:
        with atomic_path(path) as partial:
            image.save(partial, kind, **options)
    except OSError as error:
        raise MediaError(f"{path}: cannot be written: {describe(error)}.") from None

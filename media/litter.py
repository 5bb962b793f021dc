"""What systems and cameras leave among footage: their own folders, thumbnails and side files."""

import re
from pathlib import Path

from .errors import MediaError
from .pictures import picture_size

_SYSTEM_FOLDERS = re.compile(
    r"\..*|\$recycle\.bin|recycle[rd]|system volume information|found\.[0-9]{3}"  # hidden, and Windows
    r"|lost\+found|lost\.dir|__macosx|network trash folder|temporary items"  # Linux, Android and macOS
    r"|@eadir|@tmp|[@#]recycle|#snapshot|@recently-snapshot|~snapshot"  # network drives
    r"|thmbnl|thm|avchdtn|avf_info|canonmsc|thumb(nail)?s?",  # cameras
    re.IGNORECASE,
)
# Folders that are a camera's own only inside another: Sony's small copies of each clip.
_PROXY_FOLDERS = {("m4root", "sub"), ("xdroot", "sub")}
_ARTWORK = re.compile(r"folder|albumart(small|_\{.*)|synophoto_.*", re.IGNORECASE)
_PREVIEW_MARK = re.compile(r"[-_.](thumb|thumbnail|thm|poster|fanart)$")
_THUMBNAIL_SIDE = 640  # pixels at most. A larger picture with a video's name is a photograph, as with a Live Photo.


def is_system_folder(folder: Path) -> bool:
    inside = (folder.parent.name.casefold(), folder.name.casefold())
    return bool(_SYSTEM_FOLDERS.fullmatch(folder.name)) or inside in _PROXY_FOLDERS


def without_thumbnails(pictures: list[Path], videos: list[Path]) -> list[Path]:
    """Of one folder's pictures, those that are neither a media player's artwork nor a preview of one of its videos."""
    names = {name.casefold() for video in videos for name in (video.stem, video.name)}

    def is_preview(path: Path) -> bool:
        name, marks = _PREVIEW_MARK.subn("", path.stem.casefold())
        return name in names and (bool(marks) or _is_small_jpeg(path))

    return [path for path in pictures if not _ARTWORK.fullmatch(path.stem) and not is_preview(path)]


def _is_small_jpeg(path: Path) -> bool:
    try:
        return path.suffix.lower() in (".jpg", ".jpeg") and max(picture_size(path)) <= _THUMBNAIL_SIDE
    except MediaError:
        return False  # reading it gives the cause

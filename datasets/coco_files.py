"""Finds a COCO set's files and pictures, wherever the tool that exported it puts them."""

from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from urllib.parse import unquote

from ..rulebooks import TextError, read_text
from .errors import LabelError

# Label Studio, FiftyOne and Roboflow, in this order, and then names in common use.
_NAMES = ("result.json", "labels.json", "*.coco.json", "instances*.json", "annotations.json")
# COCO 2017 keeps these beside its boxes.
_OTHER_TASKS = ("captions_", "person_keypoints_", "image_info_", "stuff_", "panoptic_")


def find_coco(folder: Path) -> list[Path]:
    """The COCO files in `annotations/`, or else in the folder or its splits' folders. A file stands for itself."""
    if folder.is_file():
        return [folder] if _is_object(folder) else []
    inner = [entry for entry in _entries(folder) if entry.is_dir()]
    listed = [path for each in inner if each.name.lower() == "annotations" for path in _json_files(each)]
    if listed:
        return [path for path in listed if not path.name.lower().startswith(_OTHER_TASKS)] or listed
    for places in ([folder], inner):
        found = (path for place in places for path in _json_files(place))
        if named := [p for p in found if any(map(PurePosixPath(p.name.lower()).match, _NAMES)) and _is_object(p)]:
            return named
    return []


def subset_of(path: Path) -> str:
    """The split that a COCO file holds, as its name or its folder has it."""
    named = path.parent.name.lower() == "annotations" or path.name.lower().startswith("instances_")
    return path.stem.partition("_")[2] if named else path.parent.name


def find_picture(path: Path, name: str) -> Path:
    """The picture that the COCO file at `path` calls `name`."""
    root = path.parent.parent if path.parent.name.lower() == "annotations" else path.parent
    subset = subset_of(path)
    folders = [root / "images" / subset, root / "images", root, root / "data", root / subset]
    for tail in _tails(name):
        if found := next((folder / tail for folder in folders if _is_file(folder / tail)), None):
            return found
    raise LabelError(f"{path}: the picture {name} is not in {root} or its images. Export the set with its pictures.")


def _tails(name: str) -> Iterator[str]:
    """The name, and then less and less of it: Label Studio gives a path or a URL on its own server."""
    for spelling in (name, unquote(name).rpartition("?d=")[2]):
        parts = spelling.replace("\\", "/").split("/")
        yield from ("/".join(parts[start:]) for start in range(len(parts)))


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # a name too long, or a folder of another machine's that is closed to us here
        return False


def _is_object(path: Path) -> bool:
    """Wayside's own labels.json is a list. A file that cannot be read counts, so that reading it says why."""
    try:
        return not read_text(path).lstrip().startswith("[")
    except TextError:
        return True


def _json_files(folder: Path) -> list[Path]:
    return [entry for entry in _entries(folder) if entry.suffix.lower() == ".json" and entry.is_file()]


def _entries(folder: Path) -> list[Path]:
    """Without what macOS leaves beside each file."""
    try:
        return sorted(entry for entry in folder.iterdir() if not entry.name.startswith((".", "__MACOSX")))
    except OSError:
        return []

"""Puts the files of a camera's card in the order in which they were recorded."""

import re
from pathlib import Path

# GoPro puts the chapter before the recording's number: GX010007, GX020007, GX010008. Older ones go GOPR0007, GP010007.
_GOPRO = re.compile(r"(?:GOPR|G[HXPLS](?P<chapter>[0-9]{2}))(?P<recording>[0-9]{4})", re.IGNORECASE)
# A dashcam names each part by its time, between letters for the mode (NO, EV, PA) and for the camera (F, R).
_DASHCAM = re.compile(
    r"[A-Z]{0,8}[-_]?(?P<time>20[0-9]{2}(?:[-_]?[0-9]{2}){2}[-_]?(?:[-_]?[0-9]{2}){3})"
    r"(?:.*?(?:(?P<word>front|rear|back)|(?<=[0-9_-])[NEPM]?(?P<letter>[FRIAB])))?.*",
    re.IGNORECASE,
)
# Where a dashcam moves the parts of a recording that a jolt or its button has locked.
_MODE_FOLDERS = frozenset({"normal", "event", "events", "ro", "emr", "emergency", "cont_rec", "evt_rec", "manual_rec"})


def recording_key(path: Path, is_video: bool) -> tuple[list[list[str | int]], str]:
    """Natural order, in which frame 2 comes before frame 10, with the parts of each recording together and in turn."""
    *folders, name = path.parts
    if is_video and (gopro := _GOPRO.fullmatch(path.stem)):
        name = f"GOPR{gopro['recording']} {gopro['chapter'] or 0}"
    elif is_video and (dashcam := _DASHCAM.fullmatch(path.stem)):
        camera = (dashcam["word"] or dashcam["letter"] or "f")[0].lower()
        name = f"{'' if camera == 'f' else camera}{re.sub('[-_]', '', dashcam['time'])} {name}"
        folders = [folder for folder in folders if folder.casefold() not in _MODE_FOLDERS]
    parts = [re.split(r"([0-9]+)", part.casefold()) for part in (*folders, name)]
    return [[int(run) if index % 2 else run for index, run in enumerate(runs)] for runs in parts], str(path)


def chapters_in_order(paths: list[Path]) -> bool:
    """Whether GoPro files follow on as recorded. A shell's wildcard gives every first chapter before any second."""
    chapters = [recording_key(Path(path.name), True) for path in paths if _GOPRO.fullmatch(path.stem)]
    return chapters == sorted(chapters)

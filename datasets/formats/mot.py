"""MOTChallenge: `{split}/{sequence}/` with `img1/`, `gt/gt.txt` and `seqinfo.ini`. Frames and pixels count from 1."""

from dataclasses import fields
from itertools import chain
from pathlib import Path

from ...synthetic import Viewpoint
from ..plan import Plan
from ..sample import Sample
from .files import Record, Records, write_jpeg, write_json_lines, write_text

_LAMP_COLUMNS = "frame,id,head,color,x,y,radius,level,lit,visible,flashes_per_minute,phase\n"
_CAMERA_COLUMNS = f"frame,{','.join(field.name for field in fields(Viewpoint))}\n"
# Unless told otherwise, TrackEval scores only class 1, and looks for it under this benchmark's name.
_CLASS, _BENCHMARK = 1, "MOT17"


def save(folder: Path, plan: Plan, sample: Sample) -> Record:
    name, (width, height) = f"wayside-{sample.index:08}", plan.recipe.size
    sequence = folder / sample.split / name
    boxes, lamps, cameras, signals, names, frame = [], [_LAMP_COLUMNS], [_CAMERA_COLUMNS], {}, {}, 0
    for frame, shot in enumerate(sample.shots(), 1):
        write_jpeg(sequence / "img1" / f"{frame:06}.jpg", shot.picture)
        if shot.camera:
            cameras.append(f"{frame},{','.join(map(str, shot.camera.to_json().values()))}\n")
        for each in shot.annotations:
            (x0, y0, x1, y1), number = each.box, each.label.identity + 1
            signals[number] = each.to_json() | {"frame": frame}
            names[number] = plan.names[each.rule]
            box = f"{x0 + 1:.2f},{y0 + 1:.2f},{x1 - x0:.2f},{y1 - y0:.2f}"
            boxes.append(f"{frame},{number},{box},1,{_CLASS},{each.label.visible:.3f}\n")
            for lamp in each.lamps:
                x0, y0, x1, y1 = lamp.box
                place = f"{(x0 + x1) / 2 + 1:.2f},{(y0 + y1) / 2 + 1:.2f},{(y1 - y0) / 2:.2f}"
                flash = f"{lamp.flashes_per_minute},{lamp.phase}" if lamp.flashes_per_minute else ","
                state = f"{lamp.level:.3f},{lamp.lit:d},{lamp.visible:d}"
                lamps.append(f"{frame},{number},{lamp.head},{lamp.color},{place},{state},{flash}\n")
    write_text(sequence / "gt" / "lamps.csv", lamps)
    write_text(sequence / "gt" / "camera.csv", cameras)
    write_text(sequence / "gt" / "labels.txt", ["signal\n"])
    facts = {"name": name, "imDir": "img1", "frameRate": plan.recipe.fps, "seqLength": frame}
    facts |= {"imWidth": width, "imHeight": height, "imExt": ".jpg"}
    # Copies and not links, which zip files and Windows lose.
    for place in (sequence, folder / f"{_BENCHMARK}-{sample.split}" / name):
        write_text(place / "gt" / "gt.txt", boxes)
        write_text(place / "seqinfo.ini", ["[Sequence]\n", *(f"{key}={value}\n" for key, value in facts.items())])
    return sample.to_json() | {"file": name, "signals": list(signals.values()), "classes": list(names.values())}


def index(folder: Path, plan: Plan, split: str, records: Records) -> None:
    (folder / split).mkdir(exist_ok=True)
    for stem in (split, f"{_BENCHMARK}-{split}"):
        write_text(folder / "seqmaps" / f"{stem}.txt", chain(["name\n"], (f"{each['file']}\n" for each in records())))
    write_json_lines(folder / "metadata" / f"{split}.jsonl", records())

"""MOTChallenge: `{split}/{sequence}/` with `img1/`, `gt/gt.txt` and `seqinfo.ini`. Frames and pixels count from 1."""

from pathlib import Path

from ..plan import Plan
from ..sample import Sample
from .files import Record, Records, write_jpeg, write_json_lines, write_text

_LAMP_COLUMNS = "frame,id,head,color,x,y,radius,level,lit,visible,flashes_per_minute,phase\n"


def save(folder: Path, plan: Plan, sample: Sample) -> Record:
    name, (width, height) = f"wayside-{sample.index:08}", plan.recipe.size
    sequence = folder / sample.split / name
    boxes, lamps, signals, frame = [], [_LAMP_COLUMNS], {}, 0
    for frame, shot in enumerate(sample.shots(), 1):
        write_jpeg(sequence / "img1" / f"{frame:06}.jpg", shot.picture)
        for each in shot.annotations:
            (x0, y0, x1, y1), number = each.box, each.label.identity + 1
            signals[number] = each.to_json() | {"frame": frame}
            category = plan.categories.index(each.rule) + 1
            box = f"{x0 + 1:.2f},{y0 + 1:.2f},{x1 - x0:.2f},{y1 - y0:.2f}"
            boxes.append(f"{frame},{number},{box},1,{category},{each.label.visible:.3f}\n")
            for lamp in each.lamps:
                x0, y0, x1, y1 = lamp.box
                place = f"{(x0 + x1) / 2 + 1:.2f},{(y0 + y1) / 2 + 1:.2f},{(y1 - y0) / 2:.2f}"
                flash = f"{lamp.flashes_per_minute},{lamp.phase}" if lamp.flashes_per_minute else ","
                state = f"{lamp.level:.3f},{lamp.lit:d},{lamp.visible:d}"
                lamps.append(f"{frame},{number},{lamp.head},{lamp.color},{place},{state},{flash}\n")
    write_text(sequence / "gt" / "gt.txt", boxes)
    write_text(sequence / "gt" / "lamps.csv", lamps)
    write_text(sequence / "gt" / "labels.txt", (f"{name}\n" for name in plan.names.values()))
    facts = {"name": name, "imDir": "img1", "frameRate": plan.recipe.fps, "seqLength": frame}
    facts |= {"imWidth": width, "imHeight": height, "imExt": ".jpg"}
    write_text(sequence / "seqinfo.ini", ["[Sequence]\n", *(f"{key}={value}\n" for key, value in facts.items())])
    return sample.to_json() | {"file": name, "signals": list(signals.values())}


def index(folder: Path, plan: Plan, split: str, records: Records) -> None:
    (folder / split).mkdir(exist_ok=True)
    write_text(folder / "seqmaps" / f"{split}.txt", ["name\n", *(f"{record['file']}\n" for record in records())])
    write_json_lines(folder / "metadata" / f"{split}.jsonl", records())

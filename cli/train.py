"""`wayside train`: trains the nets from the recipe, or fine-tunes them on a user's own footage."""

import importlib.util
import json
from pathlib import Path
from typing import Annotated

import typer

from .options import ModelsOption, WorkersOption

_EXTRA = ("torch", "onnx", "safetensors", "huggingface_hub")


def train(
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to write the nets.")] = Path("wayside-models"),
    data: Annotated[Path | None, typer.Option(metavar="DIR", help="Fine-tune on this COCO set instead.")] = None,
    real: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Real pictures to train over: backgrounds/*/ and lamps/*/.")
    ] = None,
    work: Annotated[Path, typer.Option(metavar="DIR", help="The cache and checkpoints.")] = Path("wayside-training"),
    seed: Annotated[int, typer.Option(min=0, metavar="N")] = 0,
    share: Annotated[float, typer.Option(min=0.0001, max=10, help="Do this share of the recipe's work.")] = 1.0,
    pretrained: Annotated[bool, typer.Option(help="Use ResNet-18 and DINOv2, two downloads.")] = True,
    steps: Annotated[int | None, typer.Option(min=1, metavar="N", help="With --data, how long to train.")] = None,
    models: ModelsOption = None,
    workers: WorkersOption = 2,
) -> None:
    """Train the nets and export them. A run that was stopped carries on where it was."""
    from ..models import ModelError

    if missing := [name for name in _EXTRA if importlib.util.find_spec(name) is None]:
        raise ModelError(f'Training needs {", ".join(missing)}. In the source folder, run: pip install ".[train]"')
    if data is not None:
        from .fine_tune import run_fine_tuning

        run_fine_tuning(data, out, models, steps, seed)
        return
    if steps:
        raise typer.BadParameter("--steps is for fine-tuning. Give --data too, or use --share.")
    if models is not None and out.resolve() == models.resolve():
        raise typer.BadParameter(f"{out} holds the nets to start from. Choose another folder.", param_hint="--out")
    if real is not None and not any(real.glob("backgrounds/*/*")):
        raise typer.BadParameter(f"{real} has no pictures in folders under backgrounds/.", param_hint="--real")
    # Resuming from another run's checkpoints would quietly give that run's nets.
    sources = {"real": real and str(real.resolve()), "models": models and str(models.resolve())}
    settings = json.dumps({"seed": seed, "share": share, "pretrained": pretrained, **sources})
    stamp = work / "settings.json"
    if stamp.exists() and stamp.read_text() != settings:
        raise typer.BadParameter(f"{work} holds a run with {stamp.read_text()}. Choose another.", param_hint="--work")
    work.mkdir(parents=True, exist_ok=True)
    stamp.write_text(settings)

    from ..models.training import recipe
    from ..models.training.rounds import Run
    from ..scoring.calibration import calibrate

    run = Run(work, seed, real, pretrained, models)
    recipe.train(run, out, share, workers)
    calibrate(out, run.held_out, real, share, seed)
    print(f"The nets are in {out}. Use them with --models {out}.")

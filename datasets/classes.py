"""What a set's classes are: a signal's rule, or, the same in every book, each head's look or each lamp's color."""

from dataclasses import dataclass

from ..rulebooks.parts import LOOKS, NOTHING, Unit
from ..synthetic.camera.paint import PixelBox
from .annotation import Annotation
from .plan import Plan

HEAD_CLASSES = tuple(str(look) for look in LOOKS if look != NOTHING and look.unit is not Unit.MARKER)
# White is an orbital or a position dwarf's lamp, and amber the pale yellow of a high position light.
LAMP_CLASSES = {"R": "red", "Y": "yellow", "G": "green", "L": "lunar", "white": "white", "amber": "amber"}
NO_SIGNAL, NO_LAMP = "no signal", "no lamp"


@dataclass(frozen=True)
class Instance:
    """One box with a class."""

    name: str
    box: PixelBox
    head: int | None = None  # from the top; None for a whole signal


def class_names(plan: Plan) -> list[str]:
    """The classes of boxes, in the order of their ids."""
    by_kind = {"rule": plan.names.values(), "head": HEAD_CLASSES, "lamp": LAMP_CLASSES.values()}
    return list(by_kind[plan.recipe.classes])


def instances(plan: Plan, signal: Annotation) -> list[Instance]:
    """A signal's boxes, from the top: itself, its heads that show, or its lamps that show and are lit."""
    if plan.recipe.classes == "rule":
        return [Instance(plan.names[signal.rule], signal.box)]
    if plan.recipe.classes == "head":
        found = [(str(head.look), head.box, n) for n, head in enumerate(signal.label.heads) if head.visible > 0]
    else:
        found = [(LAMP_CLASSES[lamp.color], lamp.box, lamp.head) for lamp in signal.lamps if lamp.lit and lamp.visible]
    return [Instance(name, signal.cut(box), head) for name, box, head in found]


def crop_class(plan: Plan, signals: tuple[Annotation, ...]) -> str:
    """A crop holds a whole signal, so by head or by lamp its class names each head from the top."""
    if not signals:
        return NO_SIGNAL
    heads = dict.fromkeys((each.head, each.name) for each in instances(plan, signals[0]))
    return " / ".join(name for _, name in heads) or NO_LAMP

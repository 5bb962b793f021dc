"""Wayside signs on their posts."""

import numpy as np

from ...rulebooks import SignFace
from ...rulebooks.parts import Look, Unit
from ..chance import Rng, pick, tinted, whole
from ..lamp import Lamp, Optics, sample_spectrum
from ..sketch import Color, Sketch, shade, size_of
from .markers import REFLECTIVE

SPEED_FACES = (SignFace.SPEED_YELLOW, SignFace.SPEED_WHITE)
_NAMES = ("ALTO", "BRYAN", "CORK", "DOVER", "ELM", "FORD", "GLEN", "HOWE", "KENT", "MILL", "PARK", "RUSH", "WYE")


def sample_speeds(rng: Rng, face: SignFace) -> tuple[int, ...]:
    """The numerals of a speed sign, highest first; none for any other sign."""
    if face not in SPEED_FACES:
        return ()
    speeds = {5 * whole(rng, 2, 18) if rng.random() < 0.93 else 79 for _ in range(whole(rng, 1, 2))}
    return tuple(sorted(speeds, reverse=True))[: 2 if face is SignFace.SPEED_YELLOW else 1]


def sign_on_post(rng: Rng, face: SignFace, speeds: tuple[int, ...] = ()) -> Sketch:
    board = sign_board(rng, face, speeds)
    middle = rng.uniform(1.3, 2.4) + size_of(board.parts[0])[1] / 2
    sketch = Sketch()
    sketch.box(0, middle / 2, rng.uniform(0.06, 0.11), middle, tinted(rng, rng.uniform(50, 200)), -0.05)
    sketch.place(board, 0, middle)
    return sketch


def sign_board(rng: Rng, face: SignFace, speeds: tuple[int, ...]) -> Sketch:
    board = _Board(rng)
    s, yellow, white, black = board.side, board.yellow, board.white, board.black
    match face:
        case SignFace.SPEED_YELLOW:
            board.panel(s, s, yellow, [str(speed) for speed in speeds], black)
        case SignFace.SPEED_WHITE:
            board.panel(s * 1.4, s * 0.75, white, [str(speed) for speed in speeds], black)
        case SignFace.GREEN | SignFace.YELLOW | SignFace.RED:
            board.panel(s, s, {SignFace.GREEN: board.green, SignFace.YELLOW: yellow}.get(face, board.red))
        case SignFace.WARNING:
            orange = board.vary((25, 95, 235))
            ground, stripe, slope = pick(rng, [(yellow, orange, 1), (yellow, orange, -1), (orange, yellow, -1)])
            board.panel(s, s, ground)
            band = np.array([(-1, -1), (-0.6, -1), (1, 0.6), (1, 1), (0.6, 1), (-1, -0.6)]) * (s / 2, slope * s / 2)
            board.sketch.polygon(band, stripe, shine=REFLECTIVE)
        case SignFace.DTC_BLOCK:
            board.panel(s * 1.4, s, white, [pick(rng, ["BEGIN", "END"]), pick(rng, _NAMES), "BLOCK"], black)
        case SignFace.DCS_STATION:
            board.named(board.vary((170, 75, 20)), white, banner=rng.random() < 0.5, lamps=False)
        case SignFace.BLOCK_LIMIT:
            board.named(*pick(rng, [(white, black), (black, white)]), banner=True, lamps=rng.random() < 0.5)
        case SignFace.DISTANT_MARKER if rng.random() < 0.5:
            board.size = (s, s)
            board.sketch.disc(0, 0, s, yellow, shine=REFLECTIVE)
            board.sketch.text("D", 0, 0, s * 0.6, s * 0.58, black, board.font)
        case SignFace.DISTANT_MARKER | SignFace.A_YELLOW:
            board.panel(s, s, yellow, ["A" if face is SignFace.A_YELLOW else "D"], black)
        case SignFace.DELAY_IN_BLOCK if rng.random() < 0.5:
            board.panel(s * 1.5, s * 0.65, yellow, ["D.I.B."], black)
        case SignFace.DELAY_IN_BLOCK | SignFace.ABL:
            board.panel(s * 0.55, s * 1.5, yellow, list("ABL" if face is SignFace.ABL else "DIB"), black)
        case SignFace.S_DIAMOND:
            board.diamond(yellow, "S", 0.42, black)
        case SignFace.STOP_DIAMOND:
            board.diamond(board.red, "STOP", 0.21, white)
        case SignFace.A_WHITE:
            board.panel(s * 1.4, s * 0.75, white, ["A"], black)
        case SignFace.RESUME:
            board.panel(s, s, board.green, ["R"], black)
    lamps, board.sketch.lamps = board.sketch.lamps, []  # a sign's look does not hang on its lamps
    board.sketch.label(Look(Unit.SIGN, str(face)), *board.size, speeds=speeds)
    board.sketch.lamps = lamps
    return board.sketch


class _Board:
    """One sign's size, paints and lettering."""

    def __init__(self, rng: Rng) -> None:
        self.rng, self.sketch = rng, Sketch()
        self.side, self.font = rng.uniform(0.6, 0.85), whole(rng, 0, 5)
        self.size = (0.0, 0.0)
        self.yellow, self.green, self.red = (self.vary(c) for c in ((25, 200, 243), (70, 160, 25), (35, 30, 205)))
        self.white, self.black = tinted(rng, rng.uniform(205, 250), 0.02), tinted(rng, rng.uniform(10, 35))

    def vary(self, color: Color) -> Color:
        blue, green, red = np.clip(np.add(color, self.rng.normal(0, 8, 3)), 0, 255)
        return shade((blue, green, red), self.rng.uniform(0.88, 1.03))

    def panel(self, w: float, h: float, ground: Color, lines: list[str] | None = None, ink: Color = (0, 0, 0)) -> None:
        self.size = (w, h)
        if lines and self.rng.random() < 0.5:
            self.sketch.box(0, 0, w, h, ink)
            w, h = w - 0.05, h - 0.05
        self.sketch.box(0, 0, w, h, ground, shine=REFLECTIVE)
        for index, line in enumerate(lines or []):
            count = len(lines or [])
            pitch = h * 0.92 / count
            tall = pitch * (0.8 if count > 1 else 0.66)
            self.sketch.text(line, 0, pitch * ((count - 1) / 2 - index), w * 0.84, tall, ink, self.font)

    def diamond(self, ground: Color, words: str, tall: float, ink: Color) -> None:
        s = self.side * 1.3
        self.size = (s, s)
        self.sketch.polygon([(0, s / 2), (s / 2, 0), (0, -s / 2), (-s / 2, 0)], ground, shine=REFLECTIVE)
        self.sketch.text(words, 0, 0, s * 0.68, s * tall, ink, self.font, REFLECTIVE)

    def named(self, ground: Color, ink: Color, banner: bool, lamps: bool) -> None:
        """A station's name board, over yellow and red side by side: yellow toward a track on the left."""
        w, h = self.side * 1.5, self.side * 0.5
        self.size = (w, h * 2.1 if banner else h)
        y = h * 0.55 * banner
        self.sketch.box(0, y, w, h, ground, shine=REFLECTIVE)
        self.sketch.text(pick(self.rng, _NAMES), 0, y, w * 0.86, h * 0.6, ink, self.font, REFLECTIVE)
        for x, color, paint in ((-w / 4, "Y", self.yellow), (w / 4, "R", self.red)) if banner else ():
            if lamps:
                self.sketch.disc(x, -y, h, self.black)
                spectrum = sample_spectrum(self.rng, color)
                self.sketch.lamps.append(Lamp(x, -y, h * 0.25, color, spectrum, Optics(2.5, 0.6)))
            else:
                self.sketch.box(x, -y, w / 2, h, paint, shine=REFLECTIVE)

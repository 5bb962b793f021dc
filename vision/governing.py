"""Whether a signal governs our track. Lengths are meters to the right of the camera's path.

A signal stands to the right of its track or over it. One on the left is ours only where the signal for the next
track, level with it on the far right, shows that the two flank the line. In doubt the answer is unknown.
"""

from dataclasses import dataclass

from .reading import Governs

_OWN = (-1.3, 5.4)  # from over the left rail to a mast on the right, allowing for error in a head's size
_SURELY_BEYOND = 6.2  # short of this, a mast may be ours with small heads or the next track's with large ones
_LEFT_HAND = (-4.8, -1.3)
_OVER_NEXT_TRACK = 2.7  # an overhead signal this far right is the next track's
_OVERHEAD = 3.3  # meters over the camera, for the lowest head
_USUAL = 1.3  # between an overhead signal and a mast
_ONE_TRACK_BETWEEN = (5.5, 10.0)
_FAR = 5.5


@dataclass(frozen=True)
class Stand:
    aside: float
    height: float  # of the lowest head over the camera
    doll: bool = False
    bracket: float | None = None  # from the signal to its bracket post


def governs(stand: Stand | None, level_with: list[Stand]) -> Governs:
    """`level_with` are the other signals at the same spot along the line."""
    if stand is None:
        return Governs.UNKNOWN
    aside = stand.aside
    if stand.bracket is not None:
        # Rule 1297: of two signals, the one nearer the tracks' side governs the farther track.
        post = aside + stand.bracket
        outer = stand.bracket * post < 0
        return _own_if(outer == (abs(post) < _FAR) and abs(post) < _ONE_TRACK_BETWEEN[1])
    if stand.doll:  # rule 1296
        return _own_if(_ONE_TRACK_BETWEEN[0] < abs(aside) < _ONE_TRACK_BETWEEN[1])
    rivals = [other for other in level_with if in_own_place(other)]
    if in_own_place(stand):
        return _own_if(all(abs(aside - _USUAL) <= abs(other.aside - _USUAL) for other in rivals))
    if not rivals and _OWN[1] <= aside < _SURELY_BEYOND and stand.height <= _OVERHEAD:
        return Governs.UNKNOWN
    if rivals or not _LEFT_HAND[0] < aside < _LEFT_HAND[1] or stand.height > _OVERHEAD:
        return Governs.OTHER
    return Governs.OWN if any(other.aside > _FAR for other in level_with) else Governs.UNKNOWN


def in_own_place(stand: Stand) -> bool:
    return _OWN[0] < stand.aside < (_OVER_NEXT_TRACK if stand.height > _OVERHEAD else _OWN[1]) and not stand.doll


def _own_if(condition: bool) -> Governs:
    return Governs.OWN if condition else Governs.OTHER

"""Whether a signal governs our track. Lengths are meters to the right of its center.

A signal stands to the right of its track or over it. One on the left is ours only where no track lies on that side, or
where the next track's signal, level with it on the far right, shows that the two flank the line. The answer is unknown
unless every place that the signal may have, with or without a doll arm too far off to see, gives the same.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

from ..reading import Governs

_OWN = (-1.3, 5.4)  # from over the left rail to a mast on the right, allowing for error in a head's size
_SURELY_BEYOND = 6.2  # short of this, a mast may be ours with small heads or the next track's with large ones
_WITH_SMALLEST_HEADS = 7.8  # where our own mast can seem to stand, since a bare lamp's size is underrated by two fifths
_ACROSS_A_TRACK = 2.0  # times as far as ours, at which the signal beyond the next track on the left stands
_LEFT_HAND = -4.8  # the farthest that a mast on the left stands
_OVER_NEXT_TRACK = 2.7  # an overhead signal this far right is the next track's
_OVERHEAD = 3.3  # meters over the camera, for the lowest head
_DWARFS = -0.8  # under this, a signal is low enough to stand between two tracks
_USUAL = 1.3  # between an overhead signal and a mast
_ONE_TRACK_BETWEEN = (5.5, 10.0)
_FAR = 5.5
_SAME_MAST = 1.0  # nearer to each other than this, two signals are not rivals
_ONE_BRACKET = 3.5  # the most between two signals on a bracket, in reaches from its post; it is 2, but sizes err


class Tracks(NamedTuple):
    """Whether other tracks lie beside ours; None where that is not plain. A close one leaves no room for a mast."""

    left: bool | None = None
    close_left: bool | None = None
    close_right: bool | None = None
    right: bool | None = None


UNSEEN = Tracks()


@dataclass(frozen=True)
class Stand:
    aside: float
    height: float  # of the lowest head over the camera
    doll: bool | None = False  # None where it is too far off to tell
    bracket: float | None = None  # from the signal to its bracket post
    doubt: float = 0.0  # by which `aside` may be off
    tracks: Tracks = UNSEEN


def governs(stand: Stand | None, level_with: list[Stand]) -> Governs:
    """`level_with` are the other signals at the same spot along the line."""
    if stand is None:
        return Governs.UNKNOWN
    rest = [other for other in level_with if abs(other.aside - stand.aside) > _SAME_MAST]
    stand = replace(stand, bracket=_bracket(stand, rest))
    bridge = any(each.height > _OVERHEAD and _OWN[0] < each.aside < _OVER_NEXT_TRACK for each in (stand, *rest))
    next_track = stand.tracks.left if stand.aside < _FAR else stand.tracks.right
    may_bear_doll = stand.doll is None and stand.aside > _USUAL and not bridge and next_track is not False
    answers = {
        _governs(replace(stand, aside=stand.aside + by, doll=doll), [replace(o, aside=o.aside + by) for o in rest])
        for by in {stand.doubt * share for share in (-1, -0.5, 0, 0.5, 1)}
        for doll in {bool(stand.doll), bool(stand.doll) or may_bear_doll}
    }
    return answers.pop() if len(answers) == 1 else Governs.UNKNOWN


def _bracket(stand: Stand, level_with: list[Stand]) -> float | None:
    """Two signals share a post, which may have been seen with only one of them."""
    posts = (-o.bracket for o in level_with if o.bracket and 0 < (stand.aside - o.aside) / o.bracket < _ONE_BRACKET)
    return next(posts, None) if stand.bracket is None else stand.bracket


def _governs(stand: Stand, level_with: list[Stand]) -> Governs:
    aside, tracks = stand.aside, stand.tracks
    if stand.bracket is not None:
        # Rule 1297: of two signals, the one nearer the tracks' side governs the farther track.
        post = aside + stand.bracket
        outer = stand.bracket * post < 0
        ours = outer == (abs(post) < _FAR) and abs(post) < _ONE_TRACK_BETWEEN[1]
        on_a_track = abs(post) < _FAR and (tracks.close_right if post > 0 else tracks.close_left)
        return Governs.UNKNOWN if on_a_track or abs(stand.bracket) < _SAME_MAST / 2 else _own_if(ours)
    if stand.doll:  # rule 1296
        return _own_if(_ONE_TRACK_BETWEEN[0] < abs(aside) < _ONE_TRACK_BETWEEN[1])
    rivals = [other for other in level_with if _in_own_place(other, tracks)]
    if _in_own_place(stand, tracks):
        if rivals and tracks.left and tracks.right is False:  # they may stand on a bracket that was not seen
            return Governs.UNKNOWN
        return _own_if(all(abs(aside - _USUAL) <= abs(other.aside - _USUAL) for other in rivals))
    # With no rails to show a next track, small heads are likelier than a row of signals that has none for ours.
    # The heads of one row are misjudged alike, so the one on the left shows how much wider it may seem.
    left = max((other.aside for other in level_with if other.aside < aside), default=0)
    farthest = min(max(-left / _ACROSS_A_TRACK, _SURELY_BEYOND), _WITH_SMALLEST_HEADS)
    if tracks.close_right is None and 0 < aside < farthest and not rivals and left < _OWN[0]:
        return Governs.OWN
    if rivals or stand.height > _OVERHEAD or not _LEFT_HAND < aside < _SURELY_BEYOND:
        return Governs.OTHER
    flanks = aside < 0 and not tracks.left and any(other.aside > _FAR for other in level_with)
    return Governs.OWN if flanks else Governs.UNKNOWN


def _in_own_place(stand: Stand, tracks: Tracks) -> bool:
    no_mast = stand.height > (_DWARFS if tracks.close_right else _OVERHEAD)
    farthest = _SURELY_BEYOND if tracks.right is False else _OVER_NEXT_TRACK if no_mast else _OWN[1]
    return (_LEFT_HAND if tracks.left is False else _OWN[0]) < stand.aside < farthest and not stand.doll


def _own_if(condition: bool) -> Governs:
    return Governs.OWN if condition else Governs.OTHER

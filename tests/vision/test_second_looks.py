"""Second looks, with both nets scripted."""

from dataclasses import replace

import numpy as np
import pytest
from wayside.models.reader import CloseUp
from wayside.vision.detecting.second_looks import looked_closer, read_twice

from .scripted import Signal

GIVEN, CORRECTED = np.array([[50, 50, 20, 20], [52, 50, 14, 14]], np.float32)


class Scripted:
    """It gives one chance of a thing as it is first shown, and a fifth in any other crop."""

    def __init__(self, chance):
        self.chance, self.overview = chance, replace(Signal(["R"]).detection().overviews[0], chance=chance)

    def read(self, _, boxes):
        chances = (self.chance if box is GIVEN else 0.2 for box in boxes)
        return [CloseUp(CORRECTED, np.array([1 - each, each]), np.zeros(0), 20, *np.zeros((2, 3))) for each in chances]

    def look(self, _, x, y, span, least):
        return replace(self.overview, chance=0.2 if span < self.overview.cut_span else self.chance)


@pytest.mark.parametrize(("first", "expected"), [(0.8, 0.5), (0.995, 0.995), (0.005, 0.005)])
def test_a_net_in_doubt_is_asked_again_and_its_odds_are_averaged(first, expected):
    net = Scripted(first)
    assert looked_closer(net, None, net.overview).chance == pytest.approx(expected)
    new, followed = read_twice(net, None, [GIVEN, GIVEN], [False, True])
    assert (new.presence, followed.presence) == pytest.approx((expected, first))

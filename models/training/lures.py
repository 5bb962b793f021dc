"""Where on a head the finder may point, other than at its box.

It takes one lamp of a position light for a color light, and an unlit or sunlit lens for a further head. A net that is
only ever shown crops around true boxes believes whatever is in the middle, and so confirms these mistakes.
"""

import numpy as np
from numpy.typing import NDArray

from ...synthetic.chance import Rng, pick
from .rows import IS_COLOR


def lure(head: np.void, rng: Rng) -> NDArray[np.float32]:
    """One lens of a color light, lit or not, or one lit lamp of any other head. Else the middle of its box."""
    if IS_COLOR[head["look"]]:
        x, y, w, h = head["housing"].tolist()
        return np.array([x, y + max(h - w, 0) / 2 * pick(rng, [-1, 0, 1])], np.float32)
    return head["box"][:2] + pick(rng, list(head["lamps"])) * head["span"]

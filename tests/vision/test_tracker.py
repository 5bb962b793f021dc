"""The tracker alone, on made-up sightings."""

import numpy as np
import pytest
from wayside.models.outputs import MOUNTS
from wayside.models.reader import Sighting
from wayside.rulebooks import Mount
from wayside.rulebooks.parts import LOOKS, Look, Unit
from wayside.vision.parts import Part
from wayside.vision.tracker import Tracker


def sighting(unit, state, box, time=0.0, meters=1.0, found=0.8):
    looks = np.array([look == Look(unit, state) for look in LOOKS], np.float32)
    mounts = np.array([mount is Mount.HIGH for mount in MOUNTS], np.float32)
    return Sighting(time, np.array(box, np.float32), looks, mounts, np.zeros(0), meters, np.zeros(3), found)


def test_a_head_keeps_its_history_when_its_box_had_closed_in_on_the_lens():
    tracker, lens = Tracker(), (100, 110, 30, 30)
    tracker.add([sighting(Unit.COLOR, "Y", lens, found=0.2)])
    ((head,),) = [track.parts for track in tracker.tracks]
    for step in range(1, 20):
        tracker.update({head: sighting(Unit.COLOR, "Y", lens, step / 15, found=0.2)}, [])
    whole = sighting(Unit.COLOR, "Y", (100, 100, 66, 72), 20 / 15)
    tracker.tracks[0].adopt(Part(whole))
    tracker.update({}, [])
    assert [track.parts for track in tracker.tracks] == [[head]]
    assert head.box == pytest.approx(whole.box)


@pytest.mark.parametrize(("across", "tracks"), [(0, 1), (16, 1), (-16, 1), (120, 2)])
def test_one_lamp_of_a_lower_row_is_no_signal_of_its_own(across, tracks):
    tracker = Tracker()
    top = sighting(Unit.POSITION, "P45", (200, 100, 58, 58), meters=1.35)
    tracker.add([top, sighting(Unit.COLOR, "G", (200 + across, 190, 23, 24), meters=0.6)])
    assert len(tracker.tracks) == tracks

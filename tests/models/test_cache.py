import numpy as np
import pytest
from wayside.models import ModelError
from wayside.models.training.cache import Tiles
from wayside.models.training.rows import TILE_H, TILE_W, decoy


def test_a_shard_opens_as_it_was_saved_and_one_with_other_labels_is_refused(tmp_path):
    shard, saved = tmp_path / "0.npy", Tiles.of([(np.ones((TILE_H, TILE_W, 3), np.uint8), [decoy(50, 60, 8, 9)])])
    saved.save(shard)
    assert Tiles.load([shard]).rows == saved.rows
    np.save(tmp_path / "0.rows.npy", np.zeros(1, [("tile", "i4"), ("box", "f4", 4)]))
    with pytest.raises(ModelError, match="another release"):
        Tiles.load([shard])

import pytest
from wayside.scoring.accuracy.cache import ClipCache, NotCached


def fetch(cache, recipe, code):
    def make(path):
        path.parent.mkdir(exist_ok=True)
        assert not path.exists()
        path.write_text(f"{recipe} by {code}")

    return cache.fetch("R/G at dusk", recipe, code, ".mp4", make).read_text()


def test_a_clip_is_made_once_for_each_recipe_and_code(tmp_path):
    asked = [("a", "1"), ("a", "1"), ("b", "1"), ("a", "2")]
    assert [fetch(ClipCache(tmp_path), *each) for each in asked] == ["a by 1", "a by 1", "b by 1", "a by 2"]


def test_older_code_stands_in_only_on_request_and_only_for_the_same_recipe(tmp_path):
    fetch(ClipCache(tmp_path), "a", "1")
    assert fetch(ClipCache(tmp_path, older=True), "a", "2") == "a by 1"
    assert fetch(ClipCache(tmp_path, older=True), "b", "2") == "b by 2"
    with pytest.raises(NotCached):
        fetch(ClipCache(tmp_path, read_only=True), "a", "2")

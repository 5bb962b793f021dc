import pytest
from PIL import Image
from typer.testing import CliRunner
from wayside.cli.main import app
from wayside.datasets import DatasetError, RecipeError, load_recipe, samples, write_dataset

KEYS = {"rulebook": "csx", "count": 18, "size": "160x90", "distance": "12,20"}
RECIPE = load_recipe(**KEYS)


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def alone(tmp_path_factory):
    folder = tmp_path_factory.mktemp("alone")
    write_dataset(RECIPE, folder)
    assert len(list(folder.glob("images/*/*.jpg"))) == 18
    return contents(folder)


def test_two_workers_give_the_same_bytes(tmp_path, alone):
    flags = [word for key, value in KEYS.items() for word in (f"--{key}", str(value))]
    assert CliRunner().invoke(app, ["dataset", str(tmp_path), *flags, "--workers", "2"]).exit_code == 0
    assert contents(tmp_path) == alone


def test_a_cluster_gives_the_same_bytes(tmp_path, alone):
    distributed = pytest.importorskip("distributed", reason="needs the cluster extra")
    with distributed.LocalCluster(n_workers=1, threads_per_worker=2, host="127.0.0.1", dashboard_address=None) as dask:
        write_dataset(RECIPE, tmp_path, cluster=dask.scheduler_address)
    assert contents(tmp_path) == alone


def test_a_stopped_run_resumes_to_the_same_bytes(tmp_path, alone):
    def stop(count):
        if count:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write_dataset(RECIPE, tmp_path, progress=stop)
    counts = []
    assert write_dataset(RECIPE, tmp_path, progress=counts.append)
    assert 0 < counts[0] < sum(counts) == 18
    assert contents(tmp_path) == alone
    assert not write_dataset(RECIPE, tmp_path)
    with pytest.raises(DatasetError, match="another seed"):
        write_dataset(load_recipe(**KEYS, seed=1), tmp_path)


def test_a_folder_that_holds_something_else_is_left_alone(tmp_path):
    (tmp_path / "thesis.txt").write_text("years of work")
    with pytest.raises(DatasetError, match="holds other files"):
        write_dataset(RECIPE, tmp_path)
    assert list(contents(tmp_path).values()) == [b"years of work"]


def test_a_sample_depends_on_its_seed_and_index_but_not_on_the_count():
    def third(**keys):
        return list(samples(load_recipe(**KEYS | keys)))[2].picture.tobytes()

    assert third() == third(count=5) != third(seed=1)


def test_splits_share_no_photograph(tmp_path):
    for number in range(8):
        Image.new("RGB", (64, 36), (number % 7 * 30, 90, 90)).save(tmp_path / f"{number}.png")  # the last is a copy
    used = {
        (s.split, s.photograph.read_bytes())
        for s in samples(load_recipe(**KEYS | {"count": 300}, backgrounds=tmp_path))
    }
    assert len(used) == len({photograph for _, photograph in used}) == 7


@pytest.mark.parametrize(
    ("keys", "says"),
    [
        ({"cuont": 5}, "cuont: there is no such key. Try count"),
        ({"distance": "90,20"}, "distance: give the lower end first"),
        ({"splits": "0.5,0.1,0.1"}, "splits: .* add up to 1"),
        ({"light": "noon"}, "light: .*'day'"),
        ({"rules": "Purple"}, "rules: Purple is not in csx"),
        ({"families": "pedestal"}, "families: csx has no pedestal"),
        ({"backgrounds": "nowhere"}, "backgrounds: nowhere is not a folder"),
    ],
)
def test_a_wrong_recipe_is_refused_before_any_work(tmp_path, keys, says):
    with pytest.raises(RecipeError, match=says):
        write_dataset(load_recipe(**KEYS | keys), tmp_path / "out")
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("name", "text", "encoding"),
    [
        ("a.yaml", "Rulebook: CSX\r\nCount: 7\r\nlight: [Day, Night]\r\n", "utf-16"),
        ("a.json", '{\n\t"rulebook": "csx",\n\t"count": 7,\n\t"light": "day,night"\n}', "utf-8-sig"),
        ("a.TOML", 'rulebook = "csx" # café\ncount = 7\nlight = ["day", "night"]', "cp1252"),
    ],
)
def test_a_recipe_opens_as_people_save_it(tmp_path, name, text, encoding):
    (tmp_path / name).write_bytes(text.encode(encoding))
    recipe = load_recipe(tmp_path / name, seed=3)
    assert (recipe.count, recipe.light, recipe.seed) == (7, ("day", "night"), 3)

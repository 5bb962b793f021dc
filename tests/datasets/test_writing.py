import json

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
    assert CliRunner().invoke(app, ["dataset", str(tmp_path), *flags, "--workers", "2", "--no-baseline"]).exit_code == 0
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
        ({"format": "mot", "classes": "lamp"}, "classes: a mot set tracks whole signals"),
        ({"style": "cubist"}, "style: .*'randomized'"),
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
        ("a.yml", "rulebook: csx\ncount:\xa07\nlight:\n\xa0\xa0-\xa0day\n\xa0\xa0- night", "utf-8"),
        ("a.TOML", 'rulebook = "csx" # café\ncount = 7\nlight = ["day", "night"]', "cp1252"),
    ],
)
def test_a_recipe_opens_as_people_save_it(tmp_path, name, text, encoding):
    (tmp_path / name).write_bytes(text.encode(encoding))
    recipe = load_recipe(tmp_path / name, seed=3)
    assert (recipe.count, recipe.light, recipe.seed) == (7, ("day", "night"), 3)


@pytest.mark.parametrize(
    ("name", "text", "says"),
    [
        ("a.yaml", "count: 5\nrulebook: csx\nCount: 7", "line 3: .*`Count` is given twice"),
        ("a.json", '{"rulebook": "csx",\n"crop-size": 50,\n"crop_size": 70}', "line 3: .*given twice"),
        ("a.toml", 'rulebook = "csx"\ncount = 5\ncount = 7', "line 3"),
        ("a.toml", 'rulebook = "csx"\ncount = 5\nCount = 7', "count: it is given twice"),
    ],
)
def test_a_key_given_twice_is_refused(tmp_path, name, text, says):
    (tmp_path / name).write_text(text)
    with pytest.raises(RecipeError, match=says):
        load_recipe(tmp_path / name)


def test_a_folder_named_after_the_book_is_not_the_book(tmp_path):
    (tmp_path / "csx").mkdir()
    (tmp_path / "a.yaml").write_text("rulebook: csx")
    assert load_recipe(tmp_path / "a.yaml").rulebook == "csx"


@pytest.mark.parametrize("finished", [False, True])
def test_a_set_of_the_first_release_is_never_written_to(tmp_path, alone, finished):
    stamp = json.loads(next(data for path, data in alone.items() if path.name == "dataset.json")) | {"schema": 1}
    del stamp["recipe"]["style"], stamp["recipe"]["classes"]
    (tmp_path / "dataset.json").write_text(json.dumps(stamp))
    if finished:
        (tmp_path / "README.md").write_text("# Rendered signals")
    before = contents(tmp_path)
    with pytest.raises(DatasetError, match="another release"):
        write_dataset(load_recipe(**stamp["recipe"]), tmp_path)
    assert contents(tmp_path) == before


def test_no_rules_name_leaves_the_folder_or_shares_one(tmp_path):
    names = [
        ("一", "停止"),
        ("二", "進行"),
        ("..", "/"),
        ("A", "b"),
        ("a-", "B!c"),
        ("Ab", "c"),
        ("con", "."),
        ("7", "x" * 300),
    ]
    rules = [
        {"number": number, "name": name, "limits": ["stop"] * 3, "indication": "-", "patterns": [{"heads": heads}]}
        for (number, name), heads in zip(names, ["R", "Y", "G", "L", "R/R", "R/Y", "R/G", "R/L"], strict=True)
    ]
    book = {"format": 1, "title": "<b>\n# x", "improper": {"no-plate": "7"}, "rules": rules}
    (tmp_path / "own.yaml").write_text(json.dumps(book))
    out = tmp_path / "out"
    write_dataset(
        load_recipe(rulebook=str(tmp_path / "own.yaml"), format="crops", count=8, splits="1,0,0", empty=0), out
    )
    files = [json.loads(line)["file_name"] for line in (out / "train" / "metadata.jsonl").read_text().splitlines()]
    assert sorted(out / "train" / file for file in files) == sorted(out.glob("train/*/*.jpg"))
    folders = {file.split("/")[0].lower() for file in files}
    assert len(folders) == 8 and all(folder.isascii() and folder.isalnum() for folder in folders)
    assert "con" not in folders
    assert "# Rendered signals: &lt;b> # x\n" in (out / "README.md").read_text(encoding="utf-8")


def test_the_card_has_what_a_paper_needs_and_a_failed_baseline_loses_nothing(tmp_path):
    def fail(folder):
        raise OSError

    recipe, counts = load_recipe(**KEYS | {"count": 2, "rules": "Clear", "splits": "1,0,0"}), []
    with pytest.raises(OSError):
        write_dataset(recipe, tmp_path, baseline=fail)
    write_dataset(
        recipe, tmp_path, progress=counts.append, baseline=lambda at: f"{len(list(at.glob('*/*.json')))} files"
    )
    assert counts == [2]
    card = (tmp_path / "README.md").read_text()
    wanted = [
        "license: mit",
        "@software{",
        "## Limits",
        "No original CSX chart",
        "| 1281 Clear | 2 | 0 | 0 |",
        "3 files",
    ]
    assert [words for words in wanted if words not in card] == []

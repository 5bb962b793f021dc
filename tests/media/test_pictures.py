import numpy as np
import pytest
from PIL import Image
from wayside.media import EndedEarly, MediaError, open_footage, picture_size, read_picture, write_gif, write_picture

from .card import HEIGHT, WIDTH, card, color_error, is_lit, read_all, shows_lit
from .forms import PICTURE_FORMS, to_image


@pytest.mark.parametrize("form", PICTURE_FORMS)
def test_every_form_shows_the_same_card(tmp_path, form):
    path = PICTURE_FORMS[form](tmp_path, card())
    assert picture_size(path) == (WIDTH, HEIGHT)
    with open_footage(path) as footage:
        (frame,) = footage
    assert (footage.still, footage.duration, frame.time, frame.size_wh) == (True, None, None, (WIDTH, HEIGHT))
    assert color_error(frame) < 5


def test_deep_gray_is_scaled_and_not_clipped(tmp_path):
    Image.fromarray(np.full((8, 8), 100 * 257, np.uint16)).save(tmp_path / "gray.png")
    assert read_picture(tmp_path / "gray.png")[0, 0].tolist() == [100, 100, 100]


def test_color_hidden_under_transparency_is_not_seen(tmp_path):
    Image.new("RGBA", (8, 8), (0, 255, 0, 0)).save(tmp_path / "clear.png")
    assert read_picture(tmp_path / "clear.png")[0, 0].tolist() == [128, 128, 128]


def test_a_photograph_with_a_preview_inside_is_one_still(tmp_path):
    to_image(card()).save(tmp_path / "a.jpg", "MPO", save_all=True, append_images=[Image.new("RGB", (8, 8))])
    (frame,), _, _ = read_all(tmp_path / "a.jpg")
    assert (frame.time, frame.size_wh) == (None, (WIDTH, HEIGHT))


@pytest.mark.parametrize("form", ["jpg", "png", "webp", "tiff", "bmp", "heic"])
def test_half_a_picture_is_refused(tmp_path, form):
    path = PICTURE_FORMS[form](tmp_path, card())
    path.write_bytes(path.read_bytes()[: path.stat().st_size * 3 // 4])
    with pytest.raises(MediaError, match=f"still.{form}: .*(cut short|not a picture)"):
        read_picture(path)


@pytest.mark.parametrize("name", ["a.png", "-b 1:2 é 信号.JPG", "c.webp", "d.tiff", "e.bmp", "f.heic"])
def test_a_written_picture_reads_back(tmp_path, name):
    write_picture(tmp_path / name, card())
    assert color_error(read_all(tmp_path / name)[0][0]) < 5
    assert [path.name for path in tmp_path.iterdir()] == [name]


@pytest.mark.parametrize(("name", "cause"), [("a.doc", "End it in .png"), ("file/a.png", "cannot be written")])
def test_a_picture_that_cannot_be_written_says_why(tmp_path, name, cause):
    (tmp_path / "file").touch()
    with pytest.raises(MediaError, match=cause):
        write_picture(tmp_path / name, card())


def test_a_written_gif_keeps_the_flash_rate(tmp_path):
    write_gif(tmp_path / "a.gif", (card(index / 30) for index in range(120)), 30)
    frames, _, _ = read_all(tmp_path / "a.gif")
    assert 3.9 < frames[-1].time < 4
    assert [shows_lit(frame) for frame in frames] == [is_lit(frame.time) for frame in frames]
    assert color_error(frames[0]) < 5


def test_a_gif_cut_short_keeps_its_frames(tmp_path):
    noise = np.random.default_rng(0).integers(0, 255, (10, 32, 32, 3), np.uint8)
    write_gif(tmp_path / "a.gif", noise, 20)
    (tmp_path / "a.gif").write_bytes((data := (tmp_path / "a.gif").read_bytes())[: len(data) * 58 // 100])
    frames, _, error = read_all(tmp_path / "a.gif")
    assert len(frames) == 5
    assert isinstance(error, EndedEarly)

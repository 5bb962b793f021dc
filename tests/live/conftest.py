import pytest

from ..media.forms import save_video
from .parts import Broker, Camera
from .scripted import showing


@pytest.fixture
def camera(tmp_path):
    with Camera(tmp_path) as part:
        yield part


@pytest.fixture
def broker(tmp_path):
    with Broker(tmp_path) as part:
        yield part


@pytest.fixture(scope="session")
def long_clear(tmp_path_factory):
    """A file that shows green for longer than any test."""
    return save_video(tmp_path_factory.mktemp("clear"), showing("G"), 100, fps=4)

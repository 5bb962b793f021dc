import errno
import os
import subprocess
import sys

import pytest
from wayside.workers import atomic_path, remove_drafts


@pytest.mark.parametrize("name", ["new/a.mp4", "a" * 251 + ".mp4"])
def test_a_file_appears_only_when_whole(tmp_path, name):
    with atomic_path(tmp_path / name) as draft:
        draft.write_text("whole")
        assert (draft.suffix, (tmp_path / name).exists()) == (".mp4", False)
    assert [path.read_text() for path in (tmp_path / name).parent.iterdir()] == ["whole"]


def test_a_failure_keeps_the_old_file_and_names_it(tmp_path):
    target = tmp_path / "a.txt"
    target.write_text("old")
    with pytest.raises(OSError, match=r"a\.txt"), atomic_path(target) as draft:
        draft.write_text("half")
        raise OSError(errno.ENOSPC, "No space left on device")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_links_and_pipes_are_written_through(tmp_path):
    (tmp_path / "link").symlink_to("real")
    os.mkfifo(tmp_path / "pipe")
    with atomic_path(tmp_path / "link") as draft, atomic_path(tmp_path / "pipe") as pipe:
        draft.write_text("new")
    assert ((tmp_path / "real").read_text(), pipe, pipe.is_fifo()) == ("new", tmp_path / "pipe", True)


def test_only_drafts_are_swept_up(tmp_path):
    unfinished = atomic_path(tmp_path / "deep" / "a.txt")
    unfinished.__enter__().write_text("half")
    (tmp_path / "deep" / ".partial-notes.txt").touch()
    remove_drafts(tmp_path)
    assert os.listdir(tmp_path / "deep") == [".partial-notes.txt"]


def test_the_next_writer_removes_a_killed_writers_draft_and_no_live_one(tmp_path):
    def write_elsewhere(then):
        script = "import os, sys\nfrom wayside.workers import atomic_path\nwith atomic_path(sys.argv[1]) as draft:\n"
        subprocess.run([sys.executable, "-c", f"{script} draft.write_text('x'); {then}", tmp_path / "a.txt"])

    with atomic_path(tmp_path / "b.txt") as live:
        live.write_text("x")
        write_elsewhere("os._exit(9)")
        assert len(list(tmp_path.iterdir())) == 2
        busy, abandoned = tmp_path / ".partial-00000000-1-00000000.txt", tmp_path / ".partial-00000000-00000000.txt"
        busy.touch()
        abandoned.touch()
        os.utime(abandoned, (0, 0))
        write_elsewhere("pass")
        assert set(tmp_path.iterdir()) == {live, busy, tmp_path / "a.txt"}

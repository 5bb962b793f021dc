import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from wayside.media import MediaError, join_footage, open_footage, read_picture, redact


@pytest.mark.parametrize(
    ("address", "shown"),
    [
        ("rtsp://cam:554/main", "rtsp://cam:554/main"),
        ("rides/cab 12:30.mp4", "rides/cab 12:30.mp4"),
        ("rtsp://admin:secret@cam/main", "rtsp://***@cam/main"),
        ("rtsp:/admin:secret@cam/main", "rtsp:/***@cam/main"),
        ("http:/cam/video?pwd=secret", "http:/cam/video?***"),
        ("C:/rides/a@b.mp4", "C:/rides/a@b.mp4"),
        ("admin:secret@cam/main", "***@cam/main"),
        ("http://cam/video?user=admin&pwd=secret", "http://cam/video?***"),
        ("rtsp://cam/user=admin_password=secret_channel=1", "rtsp://cam/user=admin_password=***"),
    ],
)
def test_examples(address, shown):
    assert redact(address) == shown


@settings(derandomize=True, max_examples=300, deadline=None)
@given(
    st.sampled_from(["rtsp://admin:{}@cam/main", "rtsp://admin:{}@cam/x?a=1", "srt://cam:9?passphrase={}", "a:{}@cam"]),
    st.lists(st.sampled_from([*"@/:?#=%& ", "://", "Q"]), max_size=6),
)
def test_no_part_of_a_password_shows_whatever_its_punctuation(template, pieces):
    assert "Q" not in redact(template.format("Q" + "".join(pieces) + "Q"))


@pytest.mark.parametrize("opener", [open_footage, read_picture, lambda url: join_footage(["a.mp4", url])])
def test_an_address_given_for_a_file_is_named_as_one_without_its_password(opener):
    with pytest.raises(MediaError, match=r"^rtsp:.\*\*\*@127.0.0.1.cab: this is an address"):
        opener("rtsp://admin:secret@127.0.0.1/cab")

"""One run, as each kind of device writes it: due north from 14:00:00 UTC, at 30 mph and 1 mph more each second."""

import struct
from datetime import UTC, datetime, timedelta
from fractions import Fraction
from functools import reduce
from operator import xor

import av
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from wayside.reports import Source
from wayside.review import LogError, LogOptions, read_motion
from wayside.review.logs import alignment, gopro

from ...reports.toy import film

START = datetime(2026, 5, 1, 14, tzinfo=UTC)
MS = 0.44704


def latitude(second):
    return 39 + (30 * second + second**2 / 2) * MS / 111_195


def table(heading, row, seconds=range(12)):
    values = (
        {"s": s, "mph": 30 + s, "kmh": (30 + s) * 1.609344, "ms": (30 + s) * MS, "lat": latitude(s)} for s in seconds
    )
    return heading + "\n" + "".join(row.format(t=START + timedelta(seconds=v["s"]), **v) + "\n" for v in values)


def gpx(inner, version="1.1"):
    points = table("", '<trkpt lat="{lat:.7f}" lon="-77"><time>{t:%Y-%m-%dT%H:%M:%SZ}</time>' + inner + "</trkpt>")
    spaces = f'xmlns="http://www.topografix.com/GPX/{version.replace(".", "/")}" xmlns:x="urn:x"'
    return f'<?xml version="1.0"?><gpx version="{version}" {spaces}><trk><trkseg>{points}</trkseg></trk></gpx>'


def nmea(kind, prefix=""):
    lines = []
    for s in range(12):
        place = f"39{(latitude(s) - 39) * 60:08.5f},N,07700.00000,W"
        body = {
            "RMC": f"GNRMC,1400{s:02}.00,A,{place},{(30 + s) / 1.150779:.2f},0.0,010526,,,A",
            "GGA": f"GPGGA,1400{s:02}.00,{place},1,08,0.9,100.0,M,0.0,M,,",
        }[kind]
        lines.append(f"{prefix}${body}*{reduce(xor, body.encode()):02X}\r\n")
    return "".join(lines)


@pytest.fixture(scope="module")
def video(tmp_path_factory):
    return film(tmp_path_factory.mktemp("logs") / "cab.mp4", "." * 8, fps=1)


@pytest.fixture(scope="module")
def load(video):
    def load(text, warnings=None, encoding="utf-8", **options):
        video.with_name("log").write_bytes(text.encode(encoding))
        warn = pytest.fail if warnings is None else warnings.append
        return read_motion(Source("cab.mp4", (video,)), LogOptions(path=video.with_name("log"), **options), warn)

    return load


TWO_IN = {"clock": START + timedelta(seconds=2)}
LOCAL = {"clock": START + timedelta(hours=4, seconds=2), "zone": "America/New_York"}


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (table("time,speed (mph)", "{s},{mph}"), {"offset": 2}),
        (table("# offset: 2\nElapsed;Speed km/h", "0:00:{s:02};{kmh:.3f}").replace(".", ","), {}),
        (
            table(
                "Speed and time, unit 4471\n\nDate\tTime\tSpeed limit\tSpeed\n\t\tmph\tmph",
                "5/1/26\t2:00:{s:02} PM\t79\t{mph}",
            ),
            {**LOCAL, "dates": "mdy"},
        ),
        (table("timestamp|speed_mps", "{t:%FT%TZ}|{ms}", range(11, -1, -1)), TWO_IN),
        (table("time,velocity", "17776440{s:02}000,{kmh}"), {**TWO_IN, "units": "km/h"}),
        (table("Time (UTC),Speed", '14:00:{s:02},"{mph} mph"'), TWO_IN),
        (table("time   mph", "{t:%FT%T}   {mph}"), {"clock": datetime(2026, 5, 1, 14, 0, 2)}),
        (table("time,mph", "1 May 2026 10:00:{s:02} EDT,{mph}"), TWO_IN),
        (table("time,mph", "2026-05-01 09:00:{s:02} UTC-5,{mph}"), TWO_IN),
        (table("time,lat,lon", "{s},{lat:.7f}N,77°0'0 W"), {"offset": 2}),
        (gpx(""), TWO_IN),
        (gpx("<speed>{ms}</speed>", "1.0"), {"offset": 2}),
        (gpx("<extensions><x:more><x:speed>{ms}</x:speed></x:more></extensions>"), TWO_IN),
        (nmea("RMC") + nmea("GGA"), TWO_IN),
        (nmea("RMC", "[1777644000000]"), {"offset": 2}),
        (nmea("GGA"), TWO_IN),
    ],
    ids=range(16),
)
def test_every_form_gives_the_same_speed(load, text, options):
    motion = load(text, **options)
    assert motion.mph_at(3.5) == pytest.approx(35.5, abs=0.15)
    if len(motion.places):
        assert motion.position_at(3) == pytest.approx((latitude(5), -77), abs=1e-6)


def test_the_clock_is_the_logs_and_has_a_zone_only_if_one_is_known(load):
    local = table("time,mph", "{t:%F %T},{mph}")
    assert load(gpx(""), offset=2).clock_at(1.5).isoformat() == "2026-05-01T14:00:03.500000+00:00"
    assert load(local, offset=2).clock_at(1).isoformat() == "2026-05-01T14:00:03"
    assert load(local, offset=2, zone="america/chicago").clock_at(1).isoformat() == "2026-05-01T14:00:03-05:00"
    assert load(table("time,mph", "{s},{mph}")).clock_at(1) is None


def test_a_log_may_cross_midnight(load):
    text = "time,mph\n23:59:55,10\n23:59:59,20\n00:00:03,30\n00:00:07,40\n"
    assert load(text, clock=datetime(2026, 5, 1, 23, 59, 58)).mph_at(3) == 25


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        (table("time,speed", "{s},{mph}"), {}, "does not name its unit. Give --log-units"),
        (table("time,mph", "{s},{mph}"), {"units": "km/h"}, "in mph, but --log-units says km/h"),
        (table("time,mph", "{t:%F %T},{mph}"), TWO_IN, "its times have no time zone"),
        (gpx(""), {"clock": datetime(2026, 5, 1, 14)}, "the video's clock has no time zone"),
        (gpx(""), {}, "nothing says when the video does"),
        (table("time,mph", "{t:%T},{mph}"), {}, "begins at 14:00:00, and nothing says"),
        (table("time,mph", "05/01/2026 {t:%T},{mph}"), {"offset": 0}, "line 2: 05/01/2026 may put the month"),
        (table("time;mph", "1,2{s:02};{mph}"), {}, "decimals or thousands"),
        (table("time,mph", "2026-11-01 01:30:{s:02},1"), {"offset": 0, "zone": "America/Chicago"}, "clocks change"),
        (table("time,mph", "{t:%F %H:%M},{mph}"), {"offset": 0}, "lost their seconds"),
        (gpx(""), {"clock": START + timedelta(hours=4)}, "does not cover cab.mp4: it ends 3:59:49.0 before"),
        (table("time,mph", "{s},{mph}"), {"offset": -60}, "begins 0:52.0 after"),
        (table("time,mph", "{s},{mph}00"), {}, "no train reaches"),
        (table("time,mph", "{s},{mph},5"), {}, "line 2 does not fit the heading"),
        ("a,b\n1,2\n", {}, "no heading names a time"),
        (gpx("")[:-30], {}, "not valid GPX"),
        ("\0\1\2" * 9, {}, "not text"),
    ],
    ids=range(17),
)
def test_what_is_ambiguous_or_broken_is_named(load, text, options, words):
    with pytest.raises(LogError, match=words):
        load(text, **options)


def test_a_log_over_the_limit(load, monkeypatch):
    monkeypatch.setattr(alignment, "MAX_LOG_BYTES", 2**19)
    with pytest.raises(LogError, match=r"limit of 0\.5 MB"):
        load("time,mph\n" + "0,0\n" * 2**18)


def test_a_damaged_line_and_a_short_log_are_told_of(load):
    warnings = []
    motion = load("".join(nmea("RMC").replace("140002.00", "140003.00").splitlines(True)[:5]), warnings, offset=0)
    assert "1 record left out. The first: line 3 is damaged or fails its checksum" in warnings[0]
    assert "covers only 0:00.0 to 0:04.0" in warnings[1]
    assert (motion.mph_at(2), motion.mph_at(7)) == (32, None)


def test_an_offset_counts_from_the_first_record_even_if_that_has_no_speed(load):
    def searching(clock, day):
        body = f"GPRMC,{clock},V,,,,,,,{day},,,N"
        return f"${body}*{reduce(xor, body.encode()):02X}\n"

    warnings = []
    assert load(searching("135957.00", "010526") + nmea("RMC"), warnings, offset=2).mph_at(4) == 33
    assert load(table("time,mph\n2026-05-01 13:59:57,#REF!", "{t:%F %T},{mph}"), warnings, offset=2).mph_at(4) == 33
    assert [warning.partition(": ")[2] for warning in warnings] == [
        "1 record left out. The first: line 2 has '#REF!' for its figures."
    ]
    for lost in (searching("", ""), searching("000012.00", "060180")):
        assert load(lost + nmea("RMC"), warnings, offset=2).mph_at(4) == 36
        assert "the offset counts from 2026-05-01 14:00:00" in warnings.pop()


def test_each_part_of_a_joined_ride_has_its_own_log_and_readings_are_no_log(tmp_path):
    parts = [film(tmp_path / f"{number}.mp4", "....", fps=1) for number in (1, 2, 3)]
    (tmp_path / "1.csv").write_text("time,mph\n0,10\n3,10\n9,10\n")
    (tmp_path / "2.CSV").write_text("time,mph\n0,20\n8,20\n", "utf-16")
    (tmp_path / "3.csv").write_text("source,kind,track,start\n")
    motion = read_motion(Source("1.mp4", tuple(parts)), warn=pytest.fail)
    assert [motion.mph_at(time) for time in (2, 5, 11)] == [10, 20, 20]


SAMPLES = [table("# offset: 1\ndate,time,mph,lat,lon", "5/21/26,{t:%T},{mph},{lat:.5f},-77"), gpx(""), nmea("GGA")]


@settings(derandomize=True, max_examples=120, deadline=None)
@given(st.sampled_from(SAMPLES), st.integers(0, 400), st.integers(0, 9), st.text('0912-:,;."<\nZe+', max_size=6))
def test_any_damage_gives_a_motion_or_the_named_error(load, text, at, cut, put):
    try:
        motion = load(text[:at] + put + text[at + cut :], [], offset=1)
    except LogError as error:
        assert str(error).endswith(".")
    else:
        assert ((motion.speeds[:, 1] >= 0) & (motion.speeds[:, 1] <= 250)).all()


def klv(key, kind, body, size=None):
    size = size or len(body)
    return struct.pack(">4scBH", key, kind, size, len(body) // size) + body + bytes(-len(body) % 4)


def payload(*items):
    return klv(b"DEVC", b"\0", klv(b"DVNM", b"c", b"Cam") + klv(b"STRM", b"\0", b"".join(items), 1), 1)


def gps5(second, lock=3):
    rows = b"".join(
        struct.pack(">5i", 390_000_000, -770_000_000, 0, round((30 + s) * MS * 1000), 0) for s in (second, second + 0.5)
    )
    return payload(
        klv(b"GPSF", b"L", struct.pack(">I", lock)),
        klv(b"GPSU", b"U", f"2605011400{second:02}.000".encode()),
        klv(b"GPSP", b"S", struct.pack(">H", 150)),
        klv(b"SCAL", b"l", struct.pack(">5i", 10**7, 10**7, 1000, 1000, 100), 4),
        klv(b"GPS5", b"l", rows, 20),
    )


def test_gopro_payloads():
    scales = struct.pack(">9i", 10**7, 10**7, 1000, 1000, 100, 1, 1000, 100, 1)
    rows = [
        struct.pack(">7i2H", 390_000_000, -770_000_000, 0, 12_500, 0, 9617, 50_400_000, 150, lock) for lock in (3, 0)
    ]
    gps9 = payload(
        klv(b"SCAL", b"l", scales, 4), klv(b"TYPE", b"c", b"lllllllSS"), klv(b"GPS9", b"?", b"".join(rows), 32)
    )
    assert gopro.fixes(gps5(0) + gps9) == [(0, 39, -77, 12.5, START)]
    assert gopro.fixes(gps5(0)) == [(0, 39, -77, 13.411, START), (0.5, 39, -77, 13.635, None)]
    assert gopro.fixes(gps5(0, lock=0)) == []


def test_a_gopro_track_gives_clock_place_and_speed(tmp_path):
    with av.open(film(tmp_path / "plain.mp4", "....", fps=1)) as plain, av.open(tmp_path / "GX010007.mp4", "w") as out:
        pictures, track = out.add_stream_from_template(plain.streams.video[0]), out.add_mux_stream("mov_text")
        track.metadata["handler_name"], track.time_base = "GoPro MET", Fraction(1, 1000)
        for packet in (packet for packet in plain.demux() if packet.size):
            packet.stream = pictures
            out.mux(packet)
        for second in range(4):
            packet = av.Packet(gps5(second))
            packet.stream, packet.time_base = track, Fraction(1, 1000)
            packet.pts = packet.dts = 1000 * second
            packet.duration = 1000
            out.mux(packet)
    # FFmpeg writes a telemetry track only as a copy of one, so this is a text track with its two types changed.
    written = (tmp_path / "GX010007.mp4").read_bytes()
    (tmp_path / "GX010007.mp4").write_bytes(written.replace(b"tx3g", b"gpmd").replace(b"sbtl", b"meta"))
    motion = read_motion(Source("a", (tmp_path / "GX010007.mp4",)), warn=pytest.fail)
    assert (motion.mph_at(2.5), motion.position_at(1), motion.clock_at(0)) == (32.5, (39, -77), START)

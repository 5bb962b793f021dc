"""Reads a video file into timed frames, and accounts for whatever is missing from it."""

import math
import re
from collections.abc import Generator, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

import av
import av.logging
from av.error import FFmpegError
from av.format import Flags

from .containers import open_file
from .decoding import DECODER_OPTIONS, Display, choose_track, decode
from .errors import MAX_VIDEO_PIXELS, EndedEarly, MediaError, check_readable, check_size, describe
from .frame import SAME_TIME, Frame
from .hardware import open_accelerated
from .joins import JOINABLE_FORMATS, TICKS_A_SECOND, RunningClock, from_key_frame, has_restarts
from .skipping import Decoded, Demand, Undecoded, decode_wanted
from .truncation import is_cut_short, lacks_index

_ASSUMED_FPS = 25  # FFmpeg's own guess for a stream that states no rate
# A pause counts as missing footage only if it is longer than both, since variable-rate video has short ones.
_GAP_SECONDS, _GAP_FRAMES = 1.0, 5
# Transport streams have no index, and a seek in one may land after the key frame. Each try goes further back.
_SEEK_MARGINS = (0, 2, 15)


class VideoFile:
    def __init__(self, path: Path, fps: float | None, threads: int | None) -> None:
        self._path, self._threads = path, threads
        self._open()
        track = self._track
        self._format = self._container.format.name
        self._untimed = bool(self._container.format.flags & Flags.no_timestamps.value)
        stated = track.codec_context.framerate if self._untimed else track.average_rate or track.guessed_rate
        self._step = 1 / float((fps if self._untimed else None) or stated or _ASSUMED_FPS)
        self._fps_given = fps is not None and self._untimed
        self._origin = (self._container.start_time or 0) / av.time_base  # where a player puts 0:00
        self._stated_end = self._video_end()
        whole = self._container.duration
        self.duration = None if self._untimed else self._stated_end or (whole / av.time_base if whole else None)
        self._joins: list[int] = []
        self._restarts = self._format in JOINABLE_FORMATS and path.is_file() and has_restarts(path)
        if self._restarts:
            self._stated_end, self.duration = None, self._measure()
        # Whether a part is reached without going through all before it. A seek in an AVI file loses the frames' times.
        self.seekable = not (self._restarts or self._untimed or self._format == "avi") and path.is_file()
        # A picture under another name: FFmpeg would ignore its EXIF orientation.
        self.is_picture = self._format in ("png_pipe", "webp_pipe", "tiff_pipe", "bmp_pipe") or (
            self._format == "jpeg_pipe" and path.suffix.lower() not in (".mjpg", ".mjpeg")
        )

    def _open(self) -> None:
        path = self._path
        check_readable(path)
        options = dict(DECODER_OPTIONS)
        if path.suffix.lower() == ".avi":
            options["fflags"] = "+sortdts"  # go by the index: a count of frames would lose the time of damaged ones
        try:
            self._container, self._fallback = open_accelerated(partial(open_file, path, options))
        except (FFmpegError, OSError) as error:
            if lacks_index(path):
                raise MediaError(
                    f"{path}: the recording has no index, as when a camera loses power. "
                    "Repair it with a tool such as untrunc."
                ) from None
            raise MediaError(f"{path}: not a video or a picture ({describe(error)}).") from None
        try:
            self._track = choose_track(self._container, str(path), self._threads)
        except MediaError:
            self.close()
            raise

    def close(self) -> None:
        self._container.close()

    def _packets(self) -> Iterator[av.Packet]:
        packets = self._container.demux(self._track)
        if self._format not in JOINABLE_FORMATS:
            return packets
        clock = RunningClock(round(self._step * TICKS_A_SECOND))
        self._joins = clock.joins
        return clock.follow(packets)

    def _measure(self) -> float | None:
        """The length of all the parts. FFmpeg's figure is the last timestamp less the first."""
        last = 0
        with suppress(FFmpegError, OSError):  # reading gives the cause
            for packet in self._packets():
                last = max(last, packet.pts or 0)
        self.close()
        self._open()
        return last / TICKS_A_SECOND + self._step - self._origin if last else None

    def _video_end(self) -> float | None:
        """Where the header says that the video track ends. The sound may go on for longer."""
        track = self._track
        if track.duration and track.time_base and not self._format.startswith("matroska"):
            return float(((track.start_time or 0) + track.duration) * track.time_base) - self._origin
        with suppress(KeyError, ValueError):
            hours, minutes, seconds = map(float, track.metadata["DURATION"].split(":"))
            end = 3600 * hours + 60 * minutes + seconds - self._origin
            # A tool that trims a file may copy this tag unchanged.
            return min(end, (self._container.duration or 0) / av.time_base) or None
        return None

    def _stamp(self, frame: av.VideoFrame | Undecoded) -> float | None:
        # AVI stores only the order of decoding, so with B-frames the guessed presentation times come out shuffled.
        ticks = frame.dts if self._format == "avi" and not isinstance(frame, Undecoded) else frame.pts
        return None if self._untimed or ticks is None or not self._track.time_base else self._seconds(ticks)

    def _seconds(self, ticks: int) -> float:
        unit = self._track.time_base or 1
        return ticks * unit.numerator / unit.denominator - self._origin

    def _decode(self, packets: Iterator[av.Packet], start: float, demand: Demand) -> Decoded:
        def wanted(earlier: int, ticks: int) -> bool:
            after, time = self._seconds(earlier), self._seconds(ticks)
            if time < start - SAME_TIME:
                return False
            return demand.wants is None or after < start - SAME_TIME or demand.wants(after, time)

        if self._untimed or self._format == "avi" or not (start or demand.wants):
            return decode(packets, self._track)
        return decode_wanted(packets, self._track, wanted)

    def _decode_from(self, start: float, demand: Demand) -> Decoded:
        """Decode from a key frame at or before `start`, or from the beginning where the file cannot seek."""
        if self._restarts:
            first_tick = (start + SAME_TIME + self._origin) * TICKS_A_SECOND
            yield from self._decode(from_key_frame(self._packets(), first_tick), start, demand)
            return
        if start > 0 and self.seekable:
            for margin in _SEEK_MARGINS:
                if margin >= start:
                    break
                with suppress(FFmpegError):
                    ticks = int((start - margin + self._origin) / (self._track.time_base or 1))
                    self._container.seek(ticks, stream=self._track)
                    frames = self._decode(self._packets(), start, demand)
                    first = next((frame for frame, sound in frames if frame is not None and sound), None)
                    stamp = None if first is None else self._stamp(first)
                    if stamp is not None and stamp <= start + SAME_TIME:
                        yield first, True
                        yield from frames
                        return
            self.close()
            self._open()
        yield from self._decode(self._packets(), start, demand)

    def read(self, start: float, end: float, demand: Demand) -> Generator[Frame | str, None, None]:
        """The frames from `start` up to `end`, with warnings among them as text."""
        path, step = self._path, self._step
        display, stored_size = None, None
        time, shift, estimating = None, 0.0, False
        skipped = _Skipped()
        failure = None
        if self._fallback:
            yield f"{path}: {self._fallback}"
        try:
            for frame, sound in self._decode_from(start, demand):
                if frame is None:
                    skipped.lost += 1
                    continue
                stamp, previous = self._stamp(frame), time
                if stamp is not None and previous is None and self._format == "avi":
                    shift = -stamp  # the decoder's delay
                if stamp is None or (previous is not None and stamp + shift <= previous):
                    time = 0.0 if previous is None else previous + step
                    if stamp is not None and stamp + shift < time - _GAP_FRAMES * step:
                        shift = time - stamp  # the clock was reset, as where recordings were joined
                    elif stamp is not None and previous is not None:
                        time = previous + step / 10  # a small step, so that the true clock can catch up
                    drained = stamp is None and previous is not None and self._format == "avi"
                    if not estimating and not drained and not self._fps_given:
                        estimating = True
                        yield self._estimate_warning(time)
                else:
                    time = max(stamp + shift, 0.0)
                end = time if demand.enough else end
                if time >= end - SAME_TIME:
                    break
                if time < start - SAME_TIME:
                    skipped = _Skipped()
                    continue
                skipped.note(previous, time, step, sound)
                if not sound:
                    continue
                if isinstance(frame, Undecoded):
                    yield from [Frame(None, time, display.size_wh)] if display else ()
                    continue
                size = (frame.width, frame.height)
                if display is None:
                    display = Display.of(self._track, frame)
                elif size != stored_size:
                    yield (
                        f"{path}: the picture changes to {size[0]}x{size[1]} at {time:.1f} s. "
                        f"It is read on, scaled to {display.size_wh[0]}x{display.size_wh[1]}."
                    )
                stored_size = size
                yield display.show(frame, time)
        except (FFmpegError, OSError) as error:
            failure = describe(error)
        if time is None:
            self._check_refused_size()
            raise MediaError(f"{path}: no frame can be decoded. The file is damaged, or is not a video.")
        if joins := [at for ticks in self._joins if start < (at := ticks / TICKS_A_SECOND - self._origin) <= time]:
            yield f"{path}: its timestamps start again at {joins[0]:.1f} s, as where files were joined. Times run on."
        if skipped.seconds or skipped.lost:
            yield skipped.warning(path, step)
        if time < end - SAME_TIME:
            self._check_end(time + step, failure, skipped.ends_damaged)
        if display is None and skipped.seconds:
            raise MediaError(f"{path}: every frame is damaged. Copy it from the camera again.")
        if display is None and time < start - SAME_TIME:
            raise MediaError(f"{path}: it ends at {time + step:.1f} s, before the start at {start:g} s.")

    def _check_refused_size(self) -> None:
        """A decoder that refuses a frame for its size says so only in FFmpeg's log, which is otherwise off."""
        level = av.logging.get_level()
        av.logging.set_level(av.logging.ERROR)
        try:
            with av.logging.Capture() as log, suppress(MediaError):
                self.close()
                self._open()
        finally:
            av.logging.set_level(level)
        for _, _, message in log:
            if size := re.search(r"Picture size (\d+)x(\d+)", message):
                check_size(self._path, int(size[1]), int(size[2]), MAX_VIDEO_PIXELS)

    def _estimate_warning(self, time: float) -> str:
        rate = f"times are estimated at {1 / self._step:.4g} frames a second"
        if self._untimed:
            return f"{self._path}: it has no timestamps, so {rate}. Give --fps if that is wrong."
        return f"{self._path}: its timestamps are missing or out of order at {time:.1f} s, so {rate} there."

    def _check_end(self, reached: float, failure: str | None, ends_damaged: bool) -> None:
        stated = self._stated_end or 0
        falls_short = stated - reached > max(_GAP_SECONDS, _GAP_FRAMES * self._step) and not self._holds_last_frame()
        if failure or falls_short or (self._untimed and ends_damaged) or is_cut_short(self._path, self._format):
            of_whole = f" of {stated:.1f} s" if stated - reached > 0.1 else ""
            raise EndedEarly(
                f"{self._path}: the recording is cut short at {reached:.1f} s{of_whole} "
                f"({failure or 'as when a camera loses power'}). What came before was read."
            )

    def _holds_last_frame(self) -> bool:
        """Variable-rate video may end on a frame that is shown for a long time."""
        with suppress(FFmpegError):
            track, stated = self._track, self._stated_end or 0
            unit = track.time_base or 1
            self._container.seek(int((stated + self._origin) / unit), stream=track)
            for packet in self._container.demux(track):
                until = ((packet.pts or 0) + (packet.duration or 0)) * unit - self._origin
                if (packet.duration or 0) * unit > _GAP_SECONDS and until >= stated - _GAP_SECONDS:
                    return True
        return False


class _Skipped:
    """A tally of footage that was damaged or absent."""

    def __init__(self) -> None:
        self.seconds = 0.0
        self.lost = 0  # packets that failed to decode since the last frame
        self.ends_damaged = False
        self._first = math.inf
        self._last = 0.0

    def note(self, previous: float | None, time: float, step: float, sound: bool) -> None:
        pause = 0 if previous is None else time - previous - step
        if self.lost or not sound or pause > max(_GAP_SECONDS, _GAP_FRAMES * step):
            self.seconds += max(pause, self.lost * step) + (0 if sound else step)
            self._first = min(self._first, time - max(pause, 0))
        self.lost, self.ends_damaged, self._last = 0, not sound, time

    def warning(self, path: Path, step: float) -> str:
        return (
            f"{path}: skipped {self.seconds + self.lost * step:.2f} s of damaged or missing video, "
            f"first at {min(self._first, self._last):.1f} s. A signal shown only there was not seen."
        )

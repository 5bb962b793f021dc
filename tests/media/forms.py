"""Saves a scene in each of the awkward forms in which footage arrives.

Other test folders import this as `from ..media.forms import VIDEO_FORMS, PICTURE_FORMS`:

    path = VIDEO_FORMS[name](folder, scene, seconds)    # scene(time) gives the upright BGR picture, with even sides
    path = PICTURE_FORMS[name](folder, bgr)

Every form shows the same thing at the same times, so every form must read the same. The color arithmetic here is
written from the standards, and shares nothing with the code under test.
"""

import io
from fractions import Fraction
from functools import partial

import av
import cv2
import numpy as np
import pillow_heif
from PIL import Image

MATRICES = {"601": (6, 0.299, 0.114), "709": (1, 0.2126, 0.0722), "2020": (9, 0.2627, 0.0593)}
TRANSFERS = {"sdr": 1, "pq": 16, "hlg": 18}
RGB_709_TO_2020 = np.array([[0.6274, 0.3293, 0.0433], [0.0691, 0.9195, 0.0114], [0.0164, 0.0880, 0.8956]])
ENCODER_OPTIONS = {
    "libx264": {"crf": "14", "preset": "veryfast", "g": "15", "sc_threshold": "0"},
    "libx265": {"crf": "14", "preset": "ultrafast", "x265-params": "log-level=none:pools=none:frame-threads=1"},
    "libvpx-vp9": {"crf": "14", "b": "0", "deadline": "realtime", "cpu-used": "8"},
    "mjpeg": {"qmin": "2", "qmax": "2"},
    "mpeg2video": {"qmin": "2", "qmax": "2"},
}
TICK = Fraction(1, 90_000)


def to_hdr(rgb, transfer, white_nits):
    """Place an ordinary picture in HDR as BT.2408 does, with its white at 203 nits unless told otherwise."""
    nits = white_nits * rgb**2.4 @ RGB_709_TO_2020.T
    if transfer == "pq":
        power = (nits / 10_000) ** (2610 / 16384)
        return ((3424 / 4096 + 2413 / 128 * power) / (1 + 2392 / 128 * power)) ** (2523 / 32)
    luminance = np.maximum(nits @ [0.2627, 0.6780, 0.0593] / 1000, 1e-9)[..., None]
    scene = nits / 1000 * luminance ** (-0.2 / 1.2)
    upper = 0.17883277 * np.log(np.maximum(12 * scene - 0.28466892, 1e-9)) + 0.55991073
    return np.where(scene <= 1 / 12, np.sqrt(3 * scene), upper)


def to_frame(bgr, layout="yuv420p", matrix="709", full_range=False, transfer="sdr", white_nits=203, fields=False):
    if not layout.startswith("yuv"):
        return av.VideoFrame.from_ndarray(np.ascontiguousarray(bgr), format="bgr24").reformat(format=layout)
    rgb = bgr[..., ::-1].astype(np.float32) / 255
    if transfer != "sdr":
        rgb = to_hdr(rgb, transfer, white_nits)
    code, red, blue = MATRICES[matrix]
    luma = rgb @ np.array([red, 1 - red - blue, blue], np.float32)
    chroma = [(rgb[..., 2] - luma) / (2 - 2 * blue), (rgb[..., 0] - luma) / (2 - 2 * red)]
    levels = [luma * 255 if full_range else 16 + luma * 219] + [128 + c * (255 if full_range else 224) for c in chroma]
    deep = "10" in layout
    frame = av.VideoFrame(bgr.shape[1], bgr.shape[0], layout)
    for plane, values in zip(frame.planes, levels, strict=True):
        rows = np.zeros((plane.height, plane.line_size // (1 + deep)), "<u2" if deep else np.uint8)
        step = 2 if fields else 1  # each field has chroma of its own
        for field in range(step):
            target = rows[field::step, : plane.width]
            scaled = cv2.resize(values[field::step], target.shape[::-1], interpolation=cv2.INTER_AREA)
            target[:] = np.rint(np.clip(scaled, 0, 255) * (4 if deep else 1))
        plane.update(rows.tobytes())
    frame.colorspace, frame.color_range = code, 2 if full_range else 1
    return frame


def save_video(
    folder,
    scene,
    seconds,
    *,
    name="clip.mp4",
    container=None,
    container_options=None,
    codec="libx264",
    options=None,
    fps=30,
    variable=False,
    first_time=0,
    rotation=0,
    mirrored=False,
    pixel_aspect=1,
    interlaced=False,
    size_wh=None,
    tagged=True,
    tracks=(),
    layout="yuv420p",
    matrix="709",
    full_range=False,
    transfer="sdr",
    white_nits=203,
):
    def stored(time):
        bgr = scene(time)
        if interlaced:
            bgr = bgr.copy()
            bgr[1::2] = scene(time + 0.5 / fps)[1::2]
        if size_wh:
            bgr = cv2.resize(bgr, size_wh(*bgr.shape[1::-1]), interpolation=cv2.INTER_AREA)
        bgr = np.rot90(bgr[:, ::-1] if mirrored else bgr, -rotation // 90)  # the player turns it back, anticlockwise
        if pixel_aspect != 1:
            bgr = cv2.resize(bgr, (2 * round(bgr.shape[1] / pixel_aspect / 2), len(bgr)), interpolation=cv2.INTER_AREA)
        return bgr

    path = folder / name
    rate = Fraction(fps).limit_denominator(1001)
    times = [index / rate for index in range(round(seconds * rate))]
    if variable:
        times = [time for index, time in enumerate(times) if index % 7 not in (2, 3, 5) or time == times[-1]]
    with av.open(f"file:{path}", "w", format=container, container_options=container_options or {}) as output:
        fill_tracks = [TRACKS[track](output, seconds) for track in tracks]
        video = output.add_stream(codec, rate, options={**ENCODER_OPTIONS.get(codec, {}), **(options or {})})
        encoder = video.codec_context
        encoder.height, encoder.width = stored(0).shape[:2]
        encoder.pix_fmt, encoder.thread_count = layout, 1
        if pixel_aspect != 1:
            encoder.sample_aspect_ratio = pixel_aspect
        if interlaced:
            encoder.options |= {"flags": "+ildct+ilme", "x264-params": "tff=1"}
        if rotation or mirrored:
            video.set_display_rotation(rotation, hflip=mirrored)
        if tagged and layout.startswith("yuv"):
            encoder.colorspace, encoder.color_range = MATRICES[matrix][0], 2 if full_range else 1
            encoder.color_trc, encoder.color_primaries = TRANSFERS[transfer], 1 if transfer == "sdr" else 9
        packets = []
        for time in times:
            frame = to_frame(stored(float(time)), layout, matrix, full_range, transfer, white_nits, interlaced)
            if not tagged:
                frame.colorspace, frame.color_range = 2, 0
            frame.pts, frame.time_base, frame.duration = round((time + first_time) * rate), 1 / rate, 1
            packets += video.encode(frame)
        packets += video.encode(None)
        for fill in fill_tracks:
            fill()
        output.mux(packets)
    return path


def add_sound(output, seconds):
    track = output.add_stream("aac", 8000, layout="mono")

    def fill():
        silence = av.AudioFrame.from_ndarray(np.zeros((1, int(8000 * seconds)), np.float32), "fltp", "mono")
        silence.sample_rate, silence.pts = 8000, 0
        output.mux(track.encode(silence) + track.encode(None))

    return fill


def add_packet(output, track, data):
    packet = av.Packet(data)
    packet.stream, packet.pts, packet.dts, packet.time_base, packet.is_keyframe = track, 0, 0, TICK, True
    output.mux(packet)


def add_telemetry(output, seconds):
    track = output.add_data_stream("bin_data")
    track.time_base = TICK
    return partial(add_packet, output, track, b"speed=42")


def add_cover(output, seconds):
    track = output.add_stream("mjpeg", 1)
    encoder = track.codec_context
    encoder.width, encoder.height, encoder.pix_fmt = 640, 640, "yuvj420p"
    track.disposition = av.stream.Disposition.attached_pic
    jpeg = io.BytesIO()
    Image.new("RGB", (640, 640), "blue").save(jpeg, "JPEG")
    return partial(add_packet, output, track, jpeg.getvalue())


TRACKS = {
    "sound": add_sound,
    "long-sound": lambda output, seconds: add_sound(output, seconds + 4),
    "short-sound": lambda output, seconds: add_sound(output, seconds / 4),
    "telemetry": add_telemetry,
    "cover": add_cover,
}


def save_gif(folder, scene, seconds):
    images = [to_image(scene(index / 20)).quantize(method=2) for index in range(round(20 * seconds))]
    images[0].save(folder / "clip.gif", save_all=True, append_images=images[1:], duration=50)
    return folder / "clip.gif"


def save_numbered_frames(folder, scene, seconds, fps=15):
    """Not in VIDEO_FORMS, since it must be opened with `fps`. The numbers have no leading zeros."""
    (folder / "frames").mkdir()
    for index in range(round(fps * seconds)):
        to_image(scene(index / fps)).save(folder / "frames" / f"frame{index}.png", compress_level=1)
    return folder / "frames"


def video_form(**settings):
    return partial(save_video, **settings)


MJPEG = {"codec": "mjpeg", "layout": "yuvj422p", "matrix": "601", "full_range": True}
HDR = {"name": "clip.mov", "codec": "libx265", "layout": "yuv420p10le", "matrix": "2020"}
VIDEO_FORMS = {
    "mp4": video_form(),
    "mp4-fragmented": video_form(container_options={"movflags": "frag_keyframe+empty_moov+delay_moov"}),
    "mov": video_form(name="clip.mov"),
    "mkv": video_form(name="clip.mkv"),
    "mkv-streamed": video_form(name="clip.mkv", container_options={"live": "1"}),
    "webm-vp9": video_form(name="clip.webm", codec="libvpx-vp9"),
    "avi-mjpeg": video_form(name="clip.avi", **MJPEG),
    "avi-h264": video_form(name="clip.avi"),
    "ts": video_form(name="clip.ts"),
    "mts": video_form(name="00001.MTS", container="mpegts", container_options={"mpegts_m2ts_mode": "1"}),
    "mpeg2": video_form(name="clip.mpg", container="vob", codec="mpeg2video"),
    "hevc": video_form(codec="libx265"),
    "raw-h264": video_form(name="clip.h264"),
    **{f"{fps:.4g}-fps": video_form(fps=fps) for fps in (10, 15, 25, 30000 / 1001, 60)},
    "variable-rate": video_form(variable=True),
    "late-start-ts": video_form(name="clip.ts", first_time=3600),
    "late-start-mkv": video_form(name="clip.mkv", first_time=100),
    "late-start-mp4": video_form(first_time=100),
    **{f"rotated-{degrees}": video_form(rotation=degrees) for degrees in (90, 180, 270)},
    "mirrored": video_form(mirrored=True),
    "rotated-mirrored": video_form(rotation=90, mirrored=True),
    "interlaced": video_form(name="clip.ts", interlaced=True),
    "wide-pixels": video_form(pixel_aspect=Fraction(4, 3)),
    "narrow-pixels": video_form(pixel_aspect=Fraction(8, 9)),
    "wide-pixels-rotated": video_form(pixel_aspect=Fraction(4, 3), rotation=90),
    "odd-size": video_form(name="clip.webm", codec="libvpx-vp9", size_wh=lambda width, height: (width - 1, height - 1)),
    "bt601": video_form(matrix="601"),
    "bt601-full": video_form(matrix="601", full_range=True),
    "bt709-full": video_form(full_range=True),
    "444": video_form(layout="yuv444p"),
    "10-bit": video_form(layout="yuv420p10le"),
    "packed-yuv": video_form(name="clip.avi", codec="rawvideo", layout="uyvy422"),
    "rgb": video_form(name="clip.mov", codec="png", layout="rgb24"),
    "hlg": video_form(**HDR, transfer="hlg"),
    "pq": video_form(**HDR, transfer="pq"),
    "sound-first": video_form(tracks=["short-sound"]),
    "sound-longer": video_form(name="clip.mkv", tracks=["long-sound"]),
    "telemetry-first": video_form(name="clip.ts", tracks=["telemetry"]),
    "cover-art-first": video_form(tracks=["cover", "sound"]),
    "odd-name": video_form(name="-cab 12:30 é 信号 %d.MP4"),
    "gif": save_gif,
}


def to_image(bgr):
    return Image.fromarray(np.ascontiguousarray(bgr[..., ::-1]))


def save_picture(folder, bgr, *, name, mode="RGB", orientation=1, kind=None):
    image = to_image(bgr)
    image = image.quantize(method=2) if mode == "P" or name.endswith(".gif") else image.convert(mode)
    exif = Image.Exif()
    if orientation != 1:
        turn = Image.Transpose
        undone_by_viewer = [turn.FLIP_LEFT_RIGHT, turn.ROTATE_180, turn.FLIP_TOP_BOTTOM, turn.TRANSPOSE]
        undone_by_viewer += [turn.ROTATE_90, turn.TRANSVERSE, turn.ROTATE_270]
        image = image.transpose(undone_by_viewer[orientation - 2])
        exif[0x0112] = orientation
    quality = {} if name.endswith(".tiff") else {"quality": 95}
    if name.endswith(".heic"):  # not through Pillow, where the encoder's package would take over the decoding too
        image = pillow_heif.from_pillow(image)
        image.save(folder / name, exif=exif.tobytes(), **quality)
    else:
        image.save(folder / name, kind, exif=exif.tobytes(), **quality)
    return folder / name


def save_deep_picture(folder, bgr, *, name):
    (folder / name).write_bytes(cv2.imencode(name, bgr.astype(np.uint16) * 257)[1].tobytes())
    return folder / name


PICTURE_FORMS = {
    **{
        kind: partial(save_picture, name=f"still.{kind}")
        for kind in ("jpg", "png", "webp", "tiff", "bmp", "heic", "gif")
    },
    **{f"exif-{turn}": partial(save_picture, name="still.jpg", orientation=turn) for turn in range(2, 9)},
    "heic-turned": partial(save_picture, name="still.heic", orientation=6),
    "tiff-turned": partial(save_picture, name="still.tiff", orientation=6),
    "16-bit-png": partial(save_deep_picture, name="still.png"),
    "16-bit-tiff": partial(save_deep_picture, name="still.tiff"),
    "alpha": partial(save_picture, name="still.png", mode="RGBA"),
    "palette": partial(save_picture, name="still.png", mode="P"),
    "cmyk": partial(save_picture, name="still.jpg", mode="CMYK"),
    "odd-name": partial(save_picture, name="-mast 12:30 é 信号 %d.JPG"),
    "wrong-suffix": partial(save_picture, name="still.jpg", kind="PNG"),
    "no-suffix": partial(save_picture, name="still", kind="JPEG", orientation=6),
}

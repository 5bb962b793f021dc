"""Compresses a tile as a still or as video. A video's encoder drops faint detail and drags color along; JPEG rings."""

from fractions import Fraction

import av
import cv2
import numpy as np

from ...synthetic.camera.paint import Picture
from ...synthetic.chance import Rng, whole

_FRAMES_BEFORE = 3


def as_still(picture: Picture, rng: Rng) -> Picture:
    data = cv2.imencode(".jpg", picture, [cv2.IMWRITE_JPEG_QUALITY, whole(rng, 45, 92)])[1]
    return np.asarray(cv2.imdecode(data, cv2.IMREAD_COLOR), np.uint8)


def as_video(picture: Picture, rng: Rng) -> Picture:
    """The last frame of an H.264 clip in which the picture grows and slides into its place. Its sides must be even."""
    encoder, decoder = av.CodecContext.create("libx264", "w"), av.CodecContext.create("h264", "r")
    assert isinstance(encoder, av.VideoCodecContext) and isinstance(decoder, av.VideoCodecContext)
    encoder.height, encoder.width = picture.shape[:2]
    encoder.pix_fmt, encoder.time_base, encoder.thread_count, decoder.thread_count = "yuv420p", Fraction(1, 30), 1, 1
    encoder.options = {"preset": "veryfast", "crf": str(whole(rng, 15, 28)), "bf": "0"}
    growth, slide, packets = rng.uniform(0, 0.04), rng.normal(0, 2, 2), []
    for index, before in enumerate(range(_FRAMES_BEFORE, -1, -1)):
        matrix = cv2.getRotationMatrix2D((encoder.width / 2, encoder.height / 2), 0, 1 - growth * before)
        matrix[:, 2] += slide * before
        moved = cv2.warpAffine(picture, matrix, picture.shape[1::-1], borderMode=cv2.BORDER_REPLICATE)
        frame = av.VideoFrame.from_ndarray(np.asarray(moved, np.uint8), format="bgr24")
        frame.pts = index
        packets += encoder.encode(frame)
    frames = [frame for packet in (*packets, *encoder.encode(None), None) for frame in decoder.decode(packet)]
    return np.asarray(frames[-1].to_ndarray(format="bgr24"), np.uint8)

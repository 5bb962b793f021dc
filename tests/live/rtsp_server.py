"""A stand-in camera: loops raw H.264 over RTSP on loopback. Run it with the system's Python, which has GStreamer.

    rtsp_server.py FILE PORT FPS [PASSWORD [CERTIFICATE]]

FILE has a delimiter before each frame and no B-frames. SIGUSR1 stops the timestamps while the frames keep coming.
"""

import itertools
import signal
import sys
from pathlib import Path

import gi

gi.require_version("Gst", "1.0")
gi.require_version("GstRtspServer", "1.0")
from gi.repository import Gio, GLib, Gst, GstRtspServer  # noqa: E402

DELIMITER = b"\0\0\0\1\x09"
PIPELINE = (
    "( appsrc name=camera is-live=true format=time max-bytes=1"
    " caps=video/x-h264,stream-format=byte-stream,alignment=au ! rtph264pay name=pay0 pt=96 )"
)


def main(path, port, fps, password=None, certificate=None):
    Gst.init(None)
    if not (Gst.ElementFactory.find("appsrc") and Gst.ElementFactory.find("rtph264pay")):
        sys.exit("GStreamer's base and good plugins are needed.")
    frames = [DELIMITER + frame for frame in Path(path).read_bytes().split(DELIMITER)[1:]]
    step = round(Gst.SECOND / float(fps))
    stuck = []
    GLib.unix_signal_add(GLib.PRIORITY_DEFAULT, signal.SIGUSR1, lambda: stuck.append(True))

    def configure(_factory, media):
        indices, stamp = itertools.count(), 0

        def feed(camera, _length):
            nonlocal stamp
            index = next(indices)
            if stuck:
                GLib.usleep(step // 1000)
            else:
                stamp = index * step
            buffer = Gst.Buffer.new_wrapped(frames[index % len(frames)])
            buffer.pts = buffer.dts = stamp
            camera.emit("push-buffer", buffer)

        media.get_element().get_by_name("camera").connect("need-data", feed)

    factory = GstRtspServer.RTSPMediaFactory()
    factory.set_launch(PIPELINE)
    factory.connect("media-configure", configure)
    server = GstRtspServer.RTSPServer(address="127.0.0.1", service=port)
    if password:
        token, auth = GstRtspServer.RTSPToken(), GstRtspServer.RTSPAuth()
        token.set_string("media.factory.role", "viewer")
        auth.add_basic(GstRtspServer.RTSPAuth.make_basic("viewer", password), token)
        if certificate:
            auth.set_tls_certificate(Gio.TlsCertificate.new_from_file(certificate))
        server.set_auth(auth)
        permissions = GstRtspServer.RTSPPermissions()
        for permission in ("media.factory.access", "media.factory.construct"):
            permissions.add_permission_for_role("viewer", permission, True)
        factory.set_permissions(permissions)
    server.get_mount_points().add_factory("/cab", factory)
    if not server.attach(None):
        sys.exit(f"Port {port} is taken.")
    GLib.MainLoop().run()


if __name__ == "__main__":
    main(*sys.argv[1:])

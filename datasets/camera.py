"""Where a signal stands from the camera, as OpenCV has it: x to the right, y down and z ahead, in meters."""

from ..synthetic import Label, Viewpoint


def crop_viewpoint(signal: Label) -> Viewpoint:
    """The camera that would take a crop as its whole picture."""
    pose = signal.pose
    focal, cx, cy = pose.scale * pose.distance, pose.x - pose.aside * pose.scale, pose.y - pose.eye * pose.scale
    return Viewpoint(focal, focal, cx, cy, along=0, aside=0, height=pose.eye, heading=0, readout=0)


def locate(signal: Label, camera: Viewpoint | None) -> tuple[float, float, float] | None:
    """The middle of a signal's heads. None for a cab display."""
    if camera is None or signal.distance is None:
        return None
    (x0, y0, x1, y1), z = signal.box, signal.distance
    return ((x0 + x1) / 2 - camera.cx) * z / camera.fx, ((y0 + y1) / 2 - camera.cy) * z / camera.fy, z

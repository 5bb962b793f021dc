"""From a frame to the lamps and parts that may be in it."""

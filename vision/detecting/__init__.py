"""From lamps and parts to one look at each whole signal."""

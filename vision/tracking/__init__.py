"""From single looks to each signal's looks in time."""

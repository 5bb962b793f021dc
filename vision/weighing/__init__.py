"""From a signal's looks to the chance of each of its parts and states."""

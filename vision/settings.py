"""The recognizer's numbers, but for those that training fits (`models/weights/evidence.json`).

A span is what one meter of a signal covers in the picture. Sizes are pixels, as the root of width times height.
"""

# Chances
LIKELY = 0.5  # from which a head is one of its signal's likeliest
WORTH_REPORTING = 1 / 3  # from which a track is reported: a signal that is dropped does twice the harm of a false one
EVIDENCE = 0.25  # from which another reading is a candidate even where no book lists it, or where it permits more
DOUBT = 0.04  # from which a more restrictive reading is a candidate
SURE = 0.9  # from which a rhythm, a sign, its numerals or a state that changes is believed
SURE_MARKER = 0.75  # a marker that is not there can turn Stop into Restricted Proceed
CAB_ODDS = 30.0  # by which a lamp is likelier a signal's in a box that is said to hold a cab display
SIDE_BY_SIDE_ODDS = 10.0  # against a lamp being a head, where it stands beside one and not over or under it
WORTH_FOLLOWING = 0.2  # from which a thing is looked at between sweeps
WORTH_READING = 0.12  # from which one net's proposal is passed on to the next

# Searching
LOOK_GAPS = (0.045, 0.12)  # seconds between looks; they vary, or a fast flicker could alias into the flash band
SURVEY_SECONDS = (0.45, 2.0)  # between the signal net's looks while the same lamps shine: at first, and once long plain
SURVEY_GROWTH = 1.1  # after which it looks anyway
SAME_TONE = 0.12  # the share by which a lamp's color may move between those looks before it is read again
CHECK_SECONDS = 0.25  # between checks for a change of aspect
SWEEP_SECONDS = 0.5  # between searches of the whole picture
SWEEP_PIXELS = 560_000  # a larger picture is swept shrunken, and tile by tile in full detail
SPECK = 10.0  # pixels; a smaller picture is also searched at twice its size, for parts under this
WHOLE_SWEEP_GAP = 0.19  # seconds between frames from which every tile is searched in each sweep
MOST_PIXELS = 13_000_000  # a larger picture is never searched in full detail
CANDIDATES = (10, 64)  # read in a sweep of one tile, and in one of all
MOST_FOLLOWED = 8  # tracks in one look
MOST_CREDIT = 10.0  # in sure looks; enough to follow a signal through LONGEST_BEAT

# Hardware, in spans
SAME_PART = 0.33  # nearer than this, two peaks are one part,
SAME_LAMP = 0.2  # or than this, if both are lit lamps, seen at once: where heads touch, their lenses nearly do
HEAD_PITCH = (1.9, 3.3)  # between the lamps of one mast: the usual, and the most without a dark head between them
STAGGER, WIDEST = 1.1, 2.0  # across, between two lamps of one signal; and where its span is underrated
NEXT_MAST = 1.4  # across, from which a color light is more often on another mast
SLIDE = 0.2  # from each third of its looks to the next: more than a head seems to move on its mast
ROLL = 0.035  # and more for each span along the mast, as a cab leans by two degrees
STRETCH = (0.7, 1.5)  # times, by which the gap between two heads can seem to change: far spans are overrated
SMALLER = 0.85  # times the surest head's size, under which one that has also moved is farther off
USUAL_HEADS = 3  # a doubtful lamp beyond these is most often a farther signal's, and counts only where a book has it
DWARF_PITCH = 0.9
MARKER_DROP = 1.3  # from the lowest head to the middle of where plates hang
OFFSET_UNIT = 0.4  # to the side, from which a dark head is an offset unit and not a failed lamp
CAMERA_OVER_DWARFS = (0.8, 2.3)  # meters: every dwarf is lower than the first, and no high signal lower than the second

# What can be made out, in pixels
SHARP, SHARP_MARKER = 22.0, 44.0  # a head of this size is seen as well as it ever will be; and lettering
SPAN_FOR_HEADS = 11.0  # from which an unlit or faint head is not overlooked
SPAN_FOR_CHANGES = 14.0  # from which a state is firm enough for the next to count as a change
SPAN_FOR_MARKERS = 28.0
SPAN_FOR_FORM = 60.0  # from which a head's unlit lenses and its outline are as plain as they ever will be
DIMMED = (0.5, 30.0)  # a lamp with less than this share of its color is out, if it had that many gray levels of it
SMALLEST_SIGN, SMALLEST_NUMERALS = 18.0, 20.0

# Time, in seconds
LONGEST_BEAT = 5.2  # that a steady LED can stay dark as it beats with the shutter
LONGEST_FLASH_GAP = 0.8
LONGEST_CAB_DARK = 1.3  # longer than a flash
GLANCE = 0.15  # for longer than which an empty place must be seen, since a faint part is not found in every look
HOLD = 0.6  # for which a state must be seen before it counts as the old or the new one in a change
RHYTHM_SECONDS = 3.4  # that settle a rhythm
STALE = 1.4  # unseen or unlit, after which a signal is no longer shown as current
HISTORY = 26.0  # that are kept of each part: two cycles of a flasher in a video slowed four times, and to spare
LIT_SHARE, PRESENT_SHARE = 0.2, 0.35  # of its looks in which a lit lamp must show, and a part be found

# Following, as standard deviations
PLACE_ERROR = 0.3  # spans
SHAKE = 0.004  # of the picture's width
DRIFT = (0.5, 3.0)  # spans a second, where a track's motion is known and where it is not
SPEED_ERROR = 0.5  # of its speed across the picture
SPAN_ERROR = 0.3  # as a log
GATE = 14.0  # the most squared deviations between a track and its next detection

"""The table of the kinds of entry. To add a kind, write its pattern and its reader, and list it here.

The first kind that fits is taken, so the more particular come first.
"""

from nlagraph.read.details.kinds import control, detectors, keys, lineside, notes, signalling, track

KINDS = (
    signalling.YARD_LIMIT,
    signalling.RELEASE_KEY_SIGNALS,
    signalling.TIME_RELEASE,
    detectors.REPORTING_NOTE,
    detectors.SLIP_DETECTOR_SIGNALS,
    detectors.SLIP_DETECTOR_SETS,
    detectors.SLIP_DETECTOR,
    detectors.RAINFALL_MONITOR,
    detectors.BEARING_DETECTOR,
    control.CONTROL,
    control.SWITCHING_IN,
    control.ABUTS,
    control.SIDING_OWNER,
    keys.XYZ_KEYS,
    keys.PART_OF_A_SET,
    keys.STAFF_INSCRIPTIONS,
    keys.STAFF_WHEREABOUTS,
    keys.STAFF_AUTHORITY,
    notes.SEE_INSTRUCTIONS,
    notes.WARNING,
    lineside.STATION,
    lineside.LEVEL_CROSSING,
    lineside.PANEL,
    lineside.SIGN,
    lineside.ACCESS,
    lineside.PORTAL,
    track.FRAME_CONNECTION,
    track.POINTS,
    track.NAMED_POINTS,
    track.LEGEND,
    lineside.ON_A_LINE,
    lineside.NAME_ONLY,
)

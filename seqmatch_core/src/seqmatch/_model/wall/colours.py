"""A colour for each job. All are light enough for dark text, and none is red, which is kept for trouble."""

import colorsys

_CHOSEN = (
    *("#a5cdf5", "#f9d780", "#a9dfad", "#d2bbf3", "#8fe0dc", "#f8bd96", "#d9e583", "#f3bfe0", "#d6c6a8", "#b4bfd6"),
    *("#6fb0ea", "#e8b542", "#72c584", "#b395e6", "#52c2c0", "#ee9c62", "#b1c24f", "#e493c8", "#b9a279", "#dcecfb"),
)
"""Ten light hues, and then deeper ones."""
_GOLDEN_SECTION = 0.6180339887
"""Steps of this share of the hues keep any few successive ones far apart."""
_FIRST_HUE = 0.07
_HUES = 0.83
_LIGHTNESSES = (0.86, 0.76, 0.66)
_SATURATION = 0.6


def colours(count: int) -> list[str]:
    """Each like "#a5cdf5"."""
    return [_CHOSEN[job] if job < len(_CHOSEN) else _computed(job) for job in range(count)]


def _computed(job: int) -> str:
    hue = _FIRST_HUE + _HUES * (job * _GOLDEN_SECTION % 1)
    channels = colorsys.hls_to_rgb(hue, _LIGHTNESSES[job % len(_LIGHTNESSES)], _SATURATION)
    return "#" + "".join(f"{round(255 * channel):02x}" for channel in channels)

"""Fonts, and breaking text into lines."""

from functools import cache, lru_cache

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font, LoadFlags

# It comes with Matplotlib, so a sheet looks the same on every machine.
FAMILY = "DejaVu Sans"
_EM = 100.0


def families(text: str) -> list[str]:
    """DejaVu Sans, then any of the machine's fonts that it takes to write the text, such as for Chinese."""
    others = (_family_with(letter) for letter in text if ord(letter) > 0x24F)
    return [FAMILY, *dict.fromkeys(family for family in others if family)]


def width_of(text: str, size: float, bold: bool = False) -> float:
    return size * sum(_advance(letter, bold) for letter in text)


def wrapped(text: str, width: float, size: float, bold: bool = False) -> list[str]:
    """A word too long for a line is broken."""
    lines, line = [], ""
    for word in text.split(" "):
        if line and width_of(f"{line} {word}", size, bold) > width:
            lines.append(line)
            line = ""
        line = f"{line} {word}" if line else word
        while len(line) > 1 and width_of(line, size, bold) > width:
            fits = max([1, *(n for n in range(1, len(line)) if width_of(line[:n], size, bold) <= width)])
            lines.append(line[:fits])
            line = line[fits:]
    return [*lines, line]


@lru_cache(maxsize=4096)
def _advance(letter: str, bold: bool) -> float:
    font = _font(bold)
    if not font.get_char_index(ord(letter)):
        return 1.0
    return font.load_char(ord(letter), LoadFlags.NO_HINTING).linearHoriAdvance / 65536 / _EM


@cache
def _font(bold: bool) -> FT2Font:
    font = FT2Font(
        font_manager.findfont(font_manager.FontProperties(family=FAMILY, weight="bold" if bold else "normal"))
    )
    font.set_size(_EM, 72)
    return font


@lru_cache(maxsize=4096)
def _family_with(letter: str) -> str | None:
    if _font(False).get_char_index(ord(letter)):
        return None
    for entry in font_manager.fontManager.ttflist:
        try:
            if "Last Resort" not in entry.name and FT2Font(entry.fname).get_char_index(ord(letter)):
                return entry.name
        except (OSError, RuntimeError):  # a font that was removed or cannot be read
            continue
    return None

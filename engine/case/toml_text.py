"""TOML as people save it: in any encoding, and after a word processor has had its way with it."""

import re
import tomllib
from collections.abc import Callable
from typing import Any

from ..errors import quoted, refuse
from ..tables.decoding import decoded
from ..tables.grid import FileError

_QUOTES = "\"“”„‟«»'‘’‚"
_CURLY_TEXT = re.compile(rf"^([^={_QUOTES}#]+=\s*)[{_QUOTES}](.*?)[{_QUOTES}](\s*(?:#.*)?)$")
_TEXT_OR_COMMENT = re.compile(r"""("(?:[^"\\]|\\.)*"|'[^']*'|#.*)""")
_SIGNS = str.maketrans(dict.fromkeys("−–—‐‑‒", "-") | dict.fromkeys("\u200b\u200e\u200f\ufeff"))
# 25,5 can mean one thing only, and 1,250 two.
_DECIMAL_COMMA = re.compile(r"^([^=]+=\s*[-+]?(?:0(?=,)|\d+(?!,\d{3}\s*$))),(\d+\s*)$")


def parsed_toml(content: bytes, tell: Callable[[str], None] | None = None) -> dict[str, Any]:
    """`tell` hears of a code page that had to be inferred. Only a name can depend on it."""
    try:
        text, notes = decoded(content)
    except FileError:
        raise refuse("case", "The file is not text. A case file is TOML, as frostchart saves it.") from None
    if tell and notes:
        tell(notes[0].replace("“CSV UTF-8”", "UTF-8"))
    lines = re.split(r"\r+\n|\r|\n", text)
    try:
        try:
            return tomllib.loads("\n".join(lines))
        except tomllib.TOMLDecodeError:
            return tomllib.loads("\n".join(map(_mended, lines)))
    except (ValueError, RecursionError) as error:
        place = re.search(r"at line (\d+)", str(error))
        line = lines[int(place[1]) - 1 if place else -1].strip()
        hint = " Text goes in quotes." if re.search(r"=\s*[^\W\d]", line) else ""
        hint = hint or " Write decimals with a point, and no thousands mark." * bool(
            re.search(r"\d,\d", line)
        )
        shown = f" The line is {quoted(line)}.{hint}" if line else ""
        raise refuse("case", f"The file is not valid TOML: {error}.{shown}") from None


def _mended(line: str) -> str:
    """Straight quotes, plain minus signs and plain spaces. What is inside a text stays as it is."""
    if line.startswith("```"):  # copied from a page of Markdown
        return ""
    try:
        tomllib.loads(line)
    except tomllib.TOMLDecodeError:
        if found := _CURLY_TEXT.match(line):
            inside = found[2].replace("\\", "\\\\").replace('"', '\\"')
            line = f'{found[1]}"{inside}"{found[3]}'
        parts = _TEXT_OR_COMMENT.split(line)
        parts[::2] = [re.sub(r"\s", " ", part.translate(_SIGNS)) for part in parts[::2]]
        parts[0] = _DECIMAL_COMMA.sub(r"\1.\2", parts[0])
        return "".join(parts)
    return line

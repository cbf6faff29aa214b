"""The exceptions, and the library's sentences in Python's words."""

import re

from ._core import ErrorKind, OptionType
from ._options import Option, every_option


class Error(ValueError):
    """Bad input or usage. The message names the place and the cause."""

    __module__ = "bridgeless"


class MissingFile(Error, FileNotFoundError):
    """Lets a caller catch a missing file in the usual way."""


class NoPermission(Error, PermissionError):
    """The same for a file that may not be read or written."""


class NeedsGdal(Error):
    """A GIS file, and nothing installed that reads or writes it."""


_BY_KIND = {
    ErrorKind.missing_file: MissingFile,
    ErrorKind.no_permission: NoPermission,
    ErrorKind.needs_gdal: NeedsGdal,
}


def error_of(kind: ErrorKind, message: str) -> Error:
    """What the extension raises."""
    return _BY_KIND.get(kind, Error)(in_keywords(message))


# The user's own text stands in quotes, or in a path, and is left as it is.
_QUOTED = r"(?<!\w)'.*?'(?!\w)"
_FLAG = r"(?<![^\s(])(--[a-z]+(?:-[a-z]+)*|-o)(?![\w/-]|\.\w)"
_VALUE = rf"{_QUOTED}|[\w%]+(?:[-,.][\w%]+)*"
_STAND_IN = re.compile(r"^<(\w+)>(?=:)")
_MENTION = re.compile(rf"{_QUOTED}|{_FLAG}(?: ({_VALUE}))?")


def in_keywords(sentence: str) -> str:
    """Rewrites `--parallel keep` as `parallel="keep"`, and so for any option of the table."""
    return _MENTION.sub(_as_keyword, _STAND_IN.sub(r"\1", sentence))


def _as_keyword(match: re.Match[str]) -> str:
    flag, word = match.groups()
    option = every_option().get("--output" if flag == "-o" else flag)
    if option is None:
        return match[0]
    if option.type is OptionType.toggle:
        return match[0].replace(flag, f"{option.keyword}=True", 1)
    value = _as_value(option, word) if word else None
    if value:
        return f"{option.keyword}={value}"
    is_place = match.string.startswith(":", match.end(1))
    return match[0].replace(flag, option.keyword + ("" if is_place else "="), 1)


def _as_value(option: Option, word: str) -> str | None:
    """None if the word after a flag only carries on the sentence."""
    if option.type is OptionType.yes_no:
        return {"yes": "True", "no": "False"}.get(word)
    if word.startswith("'") or word.replace(".", "", 1).isdigit():
        return word
    if option.type is OptionType.columns and "," in word:
        return f"[{word.replace(',', ', ')}]"
    if word in option.words or (word.islower() and word in option.value_name.split("|")):
        return f'"{word}"'
    return word if word.isupper() else None

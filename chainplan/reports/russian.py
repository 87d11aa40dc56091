"""Messages in Russian. Each English sentence is matched against the templates of `data/russian.yaml`.

The causes of input errors have a catalogue of their own, `data/russian_causes.yaml`.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from importlib.resources import files
from typing import Any

from chainplan.files.document import parse
from chainplan.model.result import Result

_UNITS = {"mm": "мм", "in": "дюйма", "kg": "кг", "g": "г", "µm": "мкм"}
_UNIT = re.compile(rf"(?<![^\W\d])(?:{'|'.join(_UNITS)})\b")
_NUMBER_WORD = re.compile(rf"{'|'.join(_UNITS)}|Rz|\(Ra|Ø?[±+-]?[A-Za-z]{{0,2}}\d(?:[\d./+e-]*\d)?\)?")
_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_TYPED = re.compile(r"""(['"])(?:(?!\1)[^\\]|\\.)*\1""")
_LONGEST_CAUSE = 2000
_MOST_MARKS = 32
"""Of the stops, colons and conjunctions at which a cause could be cut: matching takes their number squared."""

_Phrase = Callable[[str, str], str | None]
"""Translates a text as a kind of placeholder, or gives None if it is not of that kind."""


def in_russian_numbers(text: str) -> str:
    """Write a size or number as a Russian drawing does.

    >>> in_russian_numbers("0.20..0.30 mm"), in_russian_numbers("Ø49.5 g6")
    ('0,20…0,30 мм', 'Ø49,5 g6')
    """
    text = re.sub(r"(?<=\d)\.(?=\d)", ",", text.replace("..", "…"))
    return _UNIT.sub(lambda unit: _UNITS[unit[0]], text)


@cache
def _catalogue(file: str = "russian.yaml") -> dict[str, list[tuple[list[str], str]]]:
    """Return each section's entries. An English template is split into text, placeholder, text and so on."""
    text = (files("chainplan.reports") / "data" / file).read_text(encoding="utf-8")
    return {
        kind: [(_PLACEHOLDER.split(english), russian) for english, russian in entries.items()]
        for kind, entries in parse(text, file).data.items()
    }


def _fill(parts: Sequence[str], text: str, phrase: _Phrase) -> dict[str, str] | None:
    """Return the Russian of each placeholder, if the text fits the template. Each takes as little as it can."""
    if not (text.startswith(parts[0]) and text.endswith(parts[-1])):
        return None
    reached: dict[int, dict[str, str]] = {len(parts[0]): {}}  # one way to each position, so no backtracking
    for key, after in zip(parts[1::2], parts[2::2], strict=True):
        ends = [found.start() for found in re.finditer(f"(?={re.escape(after)})", text)]
        if key == parts[-2]:
            ends = [len(text) - len(after)]
        starts, reached = reached, {}
        for end in ends:
            for start, values in starts.items():
                if start < end and (value := phrase(key.rstrip("0123456789"), text[start:end])) is not None:
                    reached[end + len(after)] = values | {key: value}
                    break
        if not reached:
            return None
    return reached.get(len(text))


def _translator(names: Mapping[str, str], file: str = "russian.yaml") -> _Phrase:
    @cache
    def phrase(kind: str, text: str) -> str | None:
        match kind:
            case "name":
                return text
            case "known":
                return names.get(text)
            case "typed":
                return text if _TYPED.fullmatch(text) else None
            case "word":
                return None if " " in text and re.search("[A-Za-z]|[,:.] ", text) else text
            case "number" | "limit" | "actual":
                return in_russian_numbers(text) if all(map(_NUMBER_WORD.fullmatch, text.split(" "))) else None
        for parts, russian in _catalogue(file)[kind]:
            if (values := _fill(parts, text, phrase)) is not None:
                return russian.format_map(values)
        return None

    return phrase


def in_russian(text: str, names: Mapping[str, str] | None = None) -> str:
    """Translate a violation, suggestion or note. A sentence that the catalogue lacks stays in English.

    `names` gives the titles of the shop's methods, coatings and blanks. A name of several Latin words is known for
    one only if it is a key there.

    >>> in_russian("seat 1.2: the runout can be 0.030 mm, above the 0.010 mm allowed. Mind it.")
    'seat 1.2: биение может достигать 0,030 мм, а допускается не более 0,010 мм. Mind it.'
    """
    phrase, done, position = _translator(names or {}), "", 0
    ends = [stop.end() for stop in re.finditer(r"\.(?= |\Z)", text)]
    for gap in re.finditer(r"\A|[.:] ", text):
        start = gap.end()
        if start < position or (done and gap[0] == ": "):  # only the first sentence follows a name and a colon
            continue
        for end in ends:
            if end > start and (russian := phrase("sentence", text[start:end])):
                done, position = done + text[position:start] + russian, end
                break
    return done + text[position:]


def cause_in_russian(text: str) -> str:
    """Translate the cause of an input error. A sentence that the catalogue lacks stays in English.

    >>> cause_in_russian("unknown key 'runuot'. Did you mean 'runout'?")
    "неизвестный ключ 'runuot'. Может быть, 'runout'?"
    """
    if len(text) > _LONGEST_CAUSE or len(re.findall(r"[.:;] | and | or ", text)) > _MOST_MARKS:
        return text
    phrase, pieces, done, start = _translator({}, "russian_causes.yaml"), text.split(". "), [], 0
    while start < len(pieces):
        for end in range(start + 1, len(pieces) + 1):  # a user's text may hold full stops
            if russian := phrase("cause", ". ".join(pieces[start:end])):
                break
        else:
            russian, end = pieces[start], start + 1
        done.append(russian)
        start = end
    return ". ".join(done)


def label_in_russian(text: str, names: Mapping[str, str]) -> str:
    """Translate the title of a chain, or a label of a dimension scheme."""
    return _translator(names)("label", text) or text


def result_in_russian(result: Result, names: Mapping[str, str]) -> Result:
    def each(remarks: Sequence[Any]) -> tuple[Any, ...]:
        return tuple(
            remark.model_copy(
                update={
                    "message": in_russian(remark.message, names),
                    **{key: each(getattr(remark, key)) for key in ("cures", "together") if hasattr(remark, key)},
                }
            )
            for remark in remarks
        )

    changed: dict[str, Any] = {key: each(getattr(result, key)) for key in ("violations", "suggestions", "changes")}
    changed["notes"] = tuple(in_russian(note, names) for note in result.notes)
    changed["items"] = tuple(
        item.model_copy(update={"part": item.part and result_in_russian(item.part, names)}) for item in result.items
    )
    return result.model_copy(update=changed)

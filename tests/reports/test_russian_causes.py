import re
import time
from copy import deepcopy

import pytest

import chainplan
from chainplan.errors import InputError
from chainplan.reports.russian import _catalogue, cause_in_russian

SURFACES = {
    "A": {"kind": "left-face"},
    "B": {"kind": "right-face"},
    "d": {"kind": "outer", "size": "50 h9", "runout": "0.05", "roughness": "Ra 3.2"},
}
PART = {
    "name": "shaft",
    "material": {"density": 7.85},
    "general_tolerances": "ISO 2768-m",
    "surfaces": SURFACES,
    "lengths": {"L": {"from": "A", "to": "B", "size": "30 h12"}},
    "body": [{"shape": "cylinder", "diameter": "d", "length": "L", "count": 1}],
    "route": [
        {"op": 10, "method": "rough-turning", "surface": "d", "grade": "IT12"},
        {"op": 20, "method": "finish-turning", "surface": "d"},
        {"op": 20, "method": "finish-turning", "surface": "B", "from": "A"},
    ],
    "chains": {
        "gap": {
            "limits": "0.1..0.5",
            "links": [{"name": "x", "size": "5 h9"}, {"name": "y", "size": "?", "factor": -1}],
        }
    },
}
SHOP = {
    "size_step": "0.01",
    "methods": {"m": {"surfaces": ["outer"], "after": ["blank"], "grades": {"IT9": 1}, "runout": "0.1"}},
    "blanks": {"b": {}},
    "coatings": {"c": {"growth": 2}},
}
WRONG = [None, "", "щ", "A", "d", "?", -1, 0, 1.5, 10**7, True, [], ["щ"], {}, {"щ": 1}]
SIZES = [
    *["50 q7", "50 h19", "5000 h7", "600 a11", "50 h7 (0/-1)", "50..49", "50 0.1/0.2", "50 -0.1/+0.1", "50 ж7"],
    *["0.2...3", "50 А3", "1 1/4", "Ø50 ±10 µm", "1 0/-2", "5" * 200, "min 5", "0.1", "it's. 5", "1,000"],
]
CHANGES = [
    *({"casting": value} for value in ("9", "T4", "class 40", "DCTG 40", "щ", {})),
    *({"forging": value} for value in ("T4", "T9", "index 40", {}, {"index": 9, "steel": "M2"}, {"steel": "M9"})),
    *({"material": value} for value in ("steal", "щщщ", {"density": 7850})),
    *({"items": [item]} for item in ({}, {"mass": 1, "file": "a"}, {"file": "щ.yaml"}, {"mass": "1,000"})),
    *({"surfaces": SURFACES | {"d": {"kind": "outer", "size": size}}} for size in SIZES),
    *({"route": [PART["route"][0] | {key: "0.1"}]} for key in ("size", "thickness", "defect_layer")),
    {"route": PART["route"][::-1]},
    {"route": [{"method": "blank", "surface": "A", "from": "A", "size": "5"}]},
    {"lengths": PART["lengths"] | {"M": {"from": "A", "to": "B", "size": "31 h12"}}},
    {"casting": "class 9", "forging": {"index": 9}},
    {"blank": "щ"},
    {"methods": {}},
]
FILES = {
    "a.yaml": [b"", b"[1]", b"a: [1", b"a: b: c", b"a: 1\na: 2", b"a: *b", b"a: 1\n---\nb: 2", b"a: 'b", b"\x01"],
    "a.csv": [b"a,b", b"surface,kind\n", b"surface,knd\nd,outer", b"surface,kind,type\nd,a,a", b"surface,kind\n,a"],
    "a.xlsx": [b"PK\x03\x04"],
}
LITERAL = re.compile(
    r"""(['"]).*?\1|`.*?`|(из|например|вида):? .*|\S+\.yaml|\S+-turning|true|false|class 9|--shop|BadZipFile"""
)


def spoilt(data):
    """Yield the data with each value in turn replaced by each wrong one."""
    for key in data if isinstance(data, dict) else range(len(data)):
        for value in [*WRONG, *(spoilt(data[key]) if isinstance(data[key], dict | list) else ())]:
            changed = data.copy()
            changed[key] = value
            yield changed


def causes_of(action, source):
    try:
        action(deepcopy(source))
    except InputError as error:
        return {problem.cause for problem in error.problems}
    return set()


def check(source):
    chainplan.check(chainplan.load(source))


def in_english(causes):
    return [text for text in map(cause_in_russian, causes) if re.search("[A-Za-z][a-z]{2}", LITERAL.sub("", text))]


def test_the_part_is_sound_before_it_is_spoilt():
    assert causes_of(check, PART) == set()


@pytest.mark.parametrize(
    ("action", "sources", "least"),
    [
        (check, list(spoilt(PART)), 100),
        (check, [PART | change for change in CHANGES], 45),
        (chainplan.load_shop, list(spoilt(SHOP)), 30),
    ],
    ids=["wrong values", "contradictions", "shop"],
)
def test_no_english_is_left_in_the_causes_of_real_errors(action, sources, least):
    causes = {cause for source in sources for cause in causes_of(action, source)}
    assert len(causes) >= least
    assert in_english(causes) == []


@pytest.mark.parametrize(("name", "content"), [(name, content) for name in FILES for content in FILES[name]])
def test_no_english_is_left_in_the_causes_of_broken_files(tmp_path, name, content):
    (tmp_path / name).write_bytes(content)
    causes = causes_of(chainplan.load, tmp_path / name)
    assert causes
    assert in_english(causes) == []


@pytest.mark.parametrize(
    ("english", "russian"),
    [
        ("size is missing", "не задан размер"),
        ("it must be greater than 0", "значение должно быть больше 0"),
        ("it must be less than or equal to 0.5", "значение должно быть не больше 0,5"),
        ("unknown key 'x'. Did you mean 'y'?", "неизвестный ключ 'x'. Может быть, 'y'?"),
        (
            "cannot read the size '50.5 q7': q7 is not an ISO 286 class: there is no letter q. Nearest: p7",
            "не удаётся прочитать размер '50.5 q7': поля допуска q7 нет в ISO 286: нет основного отклонения q. "
            "Ближайшее: p7",
        ),
        ("it has 12,000 entries, and 500 is the most", "записей здесь 12 000, а допускается не более 500"),
        ("give it a name", "задайте название"),
        ("'шейка' is given twice", "'шейка' задано дважды"),
        ("write pairs like IT9: 4; IT10: 2.5", "запишите пары в виде IT9: 4; IT10: 2.5"),
        ("the forms have no place for this value", "для этого значения в формах нет поля"),
        (
            "the service opens no files. Write the part inside the item, under `part`",
            "сервис не открывает файлы. Опишите деталь в самой составной части, под ключом `part`",
        ),
    ],
)
def test_exact_wording(english, russian):
    assert cause_in_russian(english) == russian


@pytest.mark.parametrize("name", ["a. it is too long. b", "it's", "\"'", "{name}", "1.5 mm", "a\nb", "x: y"])
def test_a_users_text_is_copied_as_it_is(name):
    assert (
        cause_in_russian(f"unknown key {name!r}. Did you mean 'y'?") == f"неизвестный ключ {name!r}. Может быть, 'y'?"
    )


@pytest.mark.parametrize("text", ["", ". ", "the moon is full", "One. Two.", "{cause} {0}", "уже по-русски", "\ud800"])
def test_unknown_text_is_unchanged(text):
    assert cause_in_russian(text) == text


def test_a_known_sentence_is_translated_beside_an_unknown_one():
    assert cause_in_russian("size is missing. Mind it") == "не задан размер. Mind it"
    assert cause_in_russian("mind it. Give it once") == "mind it. Задайте значение один раз"


@pytest.mark.parametrize("times", [8, 30, 60, 400, 100_000])
@pytest.mark.parametrize(
    "piece", [". ", "'", " of ", "cannot read 'a': ", "a and ", "1,", " (head it `note` if it is not to be read)"]
)
def test_hostile_text_is_quick(piece, times):
    start = time.process_time()
    for ending in ("", " is missing", " cannot be sized: " + "x" * 80, " is a cut, which takes no size"):
        cause_in_russian(piece * times + ending)
    assert time.process_time() - start < 2


def test_each_entry_keeps_its_placeholders_and_they_are_of_known_kinds():
    catalogue = _catalogue("russian_causes.yaml")
    for entries in catalogue.values():
        for parts, russian in entries:
            keys = parts[1::2]
            assert sorted(re.findall(r"\{(\w+)\}", russian)) == sorted(set(keys)) == sorted(keys)
            assert {key.rstrip("0123456789") for key in keys} <= {*catalogue, "number", "name", "word", "typed"}
            russian.format_map(dict.fromkeys(keys, ""))

"""Messages in Russian: some written out in full, and every kind of violation checked for what it keeps."""

import re
from typing import get_args

import pytest

from chainplan.model.result import Rule
from chainplan.reports.russian import _catalogue, in_russian, in_russian_numbers
from tests.support.paper_shop import (
    BORE,
    COATINGS,
    FACING,
    GROOVE,
    JOURNAL,
    JOURNAL_ROUTE,
    METHODS,
    RING,
    check,
    journal,
    merged,
    one_surface,
    plan,
    stepped,
)

TITLES = {"finish-turning": "Точение чистовое", "rough-turning": "Точение черновое"}


@pytest.mark.parametrize(
    ("english", "russian"),
    [
        (
            "s: op 20 finish-turning can take as little as 0.050 mm a side, and needs 0.130 mm to clean up. "
            "Keep op 10 rough-turning at Ø50.659 or more, tolerance included.",
            "s: оп. 20 (Точение чистовое) может снять всего 0,050 мм на сторону, а для обработки без черноты нужен "
            "припуск 0,130 мм. Нужно, чтобы оп. 10 (Точение черновое) обеспечивала размер не менее Ø50,659 "
            "с учётом допуска.",
        ),
        (
            "s: op 30 honing cannot work a face. Use rough-turning, finish-turning or lapping.",
            "s: оп. 30 (honing) не может обработать торец. "
            "Примените метод «Точение черновое», «Точение чистовое» или «lapping».",
        ),
        (
            "L1.5: it can be 35.230 mm, above the drawing's 35.100 mm. No size can help: it closes the chain of "
            "A–C of op 30 and C–B of op 40, which varies by 0.460 mm where 0.200 mm is allowed. "
            "Narrow A–C of op 30, or measure from a nearer datum.",
            "L1.5: размер может составить 35,230 мм, что больше наибольшего по чертежу (35,100 мм). Менять размеры "
            "бесполезно: это замыкающее звено цепи, в которую входят размер A–C (оп. 30) и размер C–B (оп. 40); его "
            "колебание — 0,460 мм при допуске 0,200 мм. Ужесточите допуск на размер A–C (оп. 30) или задайте размер "
            "от более близкой базы.",
        ),
        (
            "rotor/ring: mass: the drawing could carry 116.5 ±2.5 g, which is the nearest that a route holds, "
            "at a cost of 12.50 at most.",
            "rotor/ring: масса: на чертеже можно указать 116,5 ±2,5 г — это ближайшее, что может обеспечить маршрут, "
            "при стоимости не более 12,50.",
        ),
        (
            "s: It is 0.5 mm off. Add a cut. Use a bigger hammer.",
            "s: It is 0.5 mm off. Добавьте переход. Use a bigger hammer.",
        ),
    ],
)
def test_messages_in_full(english, russian):
    assert in_russian(english, TITLES) == russian


def test_numbers_on_their_own():
    sizes = ["Ø50.2 +0.1/-0.05", "0.2..0.3 in", "12.5 g6", "1.5kg", "20 µm"]
    russian = ["Ø50,2 +0,1/-0,05", "0,2…0,3 дюйма", "12,5 g6", "1,5кг", "20 мкм"]
    assert [in_russian_numbers(size) for size in sizes] == russian


@pytest.mark.parametrize("name", ["No. 1.5: {limit} 2.5 mm", "mass", "nut and bolt", "{0}..{", "a. b: " * 8 + "c"])
def test_names_stay_as_they_are(name):
    def message(name):
        chain = {"limits": "1 ±0.1", "links": [{"name": name, "size": "1 ±0.2"}]}
        return in_russian(check({"chains": {name: chain}}).violations[0].message)

    assert message("X").count("X") == 2
    assert message(name) == message("X").replace("X", name)


def test_each_entry_keeps_its_placeholders_and_they_are_of_known_kinds():
    kinds = {*_catalogue(), "number", "limit", "actual", "name", "known", "word"}
    for entries in _catalogue().values():
        for parts, russian in entries:
            assert sorted(set(parts[1::2])) == sorted(re.findall(r"\{(\w+)\}", russian)) == sorted(parts[1::2])
            assert {key.rstrip("0123456789") for key in parts[1::2]} <= kinds


def provoked():
    rows, plain = list(JOURNAL_ROUTE.items()), {"kind": "outer", "size": "Ø50 h9"}
    plate = {"material": {"density": 1}, "body": [{"shape": "wall", "name": "s", "area": 10**6, "thickness": 10}]}
    for method, size in [
        ("blank", "Ø51 0/-1.4"),
        ("blank", "Ø63 0/-1.4"),
        ("finish-turning", "Ø49.3 0/-0.1"),
        ("finish-turning", "Ø50.1 0/-0.1"),
        ("finish-turning", "Ø49.7 0/-0.001"),
        ("finish-turning", "Ø49.6 0/-0.16"),
        ("finish-turning", "Ø49.6 0/-0.9"),
        ("hvof-wc-co", "Ø51 0/-0.12"),
        ("finish-grinding", "Ø50.02 0/-0.05"),
    ]:
        yield check(journal({method: size}))
    yield check(one_surface(JOURNAL, *rows[:2]))
    yield check(one_surface(JOURNAL, *rows[:2], rows[3], ("fine-turning", "Ø50 h7")))
    yield check(one_surface(JOURNAL, rows[0], *rows[2:]), methods={"finish-turning": {"max_size": 40}})
    yield check(journal(material="AISI 4140"), coatings={"hvof-wc-co": {"substrates": ["aluminium", "zinc"]}})
    for change in [
        {"size": "Ø50 0/-0.001"},
        {"runout": 0.0001, "roughness": "Rz 0.1"},
        {"coating": {"thickness": "0.2..0.201"}},
        {"coating": {"max_applied": 0.31}},
    ]:
        yield plan(one_surface(merged(JOURNAL, change)))
    yield plan(one_surface(BORE | {"size": "Ø20 H7"}))
    for surface, size in [(plain, "Ø50.2 0/-1"), (plain, "Ø90 0/-1"), (JOURNAL, "Ø48 0/-1")]:
        yield plan(one_surface(surface, ("blank", size)))
    yield plan(one_surface(plain), methods={"rough-turning": {"max_size": 10}})
    cuts = [("blank", "C", "A", "104 ±0.7"), ("rough-turning", "A", "C", "102 ±0.2")]
    cuts += [("rough-turning", "C", "A", "100.5 ±0.2"), ("rough-turning", "B", "C", "60 ±0.2")]
    route = [dict(zip(("method", "surface", "from", "size"), cut, strict=True)) for cut in cuts]
    yield check(stepped("100 ±0.3", "40 ±0.1", *route), **FACING)
    yield plan(stepped("100 ±0.001", "40 ±0.1"), **FACING)
    yield plan(GROOVE)
    for keys, size in [({}, "3 ±0.01"), ({"method": "statistical"}, "1 ±0.3")]:
        yield check({"chains": {"s": {"limits": "1 ±0.1", "links": [{"name": "A", "size": size}], **keys}}})
    links = [{"name": "A", "size": "1 ±0.3"}, {"name": "B", "size": "?"}]
    yield check({"chains": {"s": {"limits": "5 ±0.1", "links": links}}})
    tight = merged(RING, {"mass": {"limits": "0.116 ±0.0001 kg"}})
    yield from (check(tight), plan(tight), check(merged(tight, {"mass": {"model": "statistical"}})))
    yield check({"items": [{"name": "A", "mass": "14.2 ±0.3 g"}], "mass": {"limits": "14 ±0.1 g"}})
    foundry = {"forging": {"classes": {"class 11": 0, "class 9": 5}}}
    yield check(plate | {"casting": "class 7t", "blank_accuracy": "class 8"}, blanks=foundry)


def numbers(text, point):
    return sorted(number.replace(point, ".") for number in re.findall(rf"\d+(?:[{point}]\d+)?", text))


def test_every_kind_of_violation_keeps_its_numbers_and_no_english():
    names = {*METHODS, *COATINGS, *RING["surfaces"], *RING["lengths"], *GROOVE["lengths"], "collar", "forging", "s"}
    names |= {*"ABCD", "h", "IT", "Ra", "Rz", "ISO", "plan"}
    results = list(provoked())
    assert [index for index, result in enumerate(results) if not result.violations] == []
    assert {violation.rule for result in results for violation in result.violations} == set(get_args(Rule))
    assert any(result.suggestions for result in results)
    for english in {each.message for result in results for each in (*result.violations, *result.suggestions)}:
        russian = in_russian(english)
        words = re.findall(r"[A-Za-z]+(?:-[a-z0-9]+)*", re.sub(r"`\w+`", "", russian))
        assert set(words) <= names, russian
        assert numbers(russian, ",") == numbers(english, "."), russian


def test_the_note_on_estimates():
    assert in_russian(check(journal(), name="Built-in shop", estimates=True).notes[0]) == (
        "Расчёт опирается на оценочные данные цеха «Встроенный цех». До запуска в производство внесите свои данные "
        "в файл цеха (образец выводит команда chainplan shop)."
    )

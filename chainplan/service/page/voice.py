"""The program's own words in the page's language."""

import re
from functools import partial

from chainplan import api
from chainplan.model.shop import Language, Shop
from chainplan.reports import russian

_IN_FORMS = {
    r"(ive) it like \{name: …, density.*": r"\1 its density and group under Own material",
    r"Put one under `lengths`.*": "Clear it here, and add a length between two faces",
}
"""Advice that shows how to write a part file, and what to say in its place."""


class Voice:
    def __init__(self, shop: Shop, language: Language) -> None:
        cards = shop.cards(api.load_shop())
        self.titles = {name: card.wording(language).title or name for name, card in cards.items()}
        is_russian = language == "ru"
        self.numbers = russian.in_russian_numbers if is_russian else str
        self._cause = russian.cause_in_russian if is_russian else str
        self.message = partial(russian.in_russian, names=self.titles) if is_russian else str
        self.label = partial(russian.label_in_russian, names=self.titles) if is_russian else str
        self.fails = "НАРУШЕНО" if is_russian else "FAILS"

    def cause(self, text: str) -> str:
        for advice, instead in _IN_FORMS.items():
            text = re.sub(advice, instead, text)
        return self._cause(text)

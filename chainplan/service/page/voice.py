"""The program's own words in the page's language."""

from functools import partial

from chainplan import api
from chainplan.model.shop import Language, Shop
from chainplan.reports import russian


class Voice:
    def __init__(self, shop: Shop, language: Language) -> None:
        cards = shop.cards(api.load_shop())
        self.titles = {name: card.wording(language).title or name for name, card in cards.items()}
        is_russian = language == "ru"
        self.numbers = russian.in_russian_numbers if is_russian else str
        self.cause = russian.cause_in_russian if is_russian else str
        self.message = partial(russian.in_russian, names=self.titles) if is_russian else str
        self.label = partial(russian.label_in_russian, names=self.titles) if is_russian else str
        self.fails = "НАРУШЕНО" if is_russian else "FAILS"

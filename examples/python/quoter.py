"""A small options quoter. It stands where your own system would, and knows nothing of certification."""

import itertools
import logging
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

import fix
from books import Books
from session import Session

MASS_QUOTE, QUOTE_CANCEL, QUOTE_ACK, EXECUTION_REPORT = "i", "Z", "b", "8"
REJECTS = ("3", "j")

BY_INSTRUMENT, BY_GROUP, ALL, BY_QUOTE_SET = 1, 3, 4, 100

log = logging.getLogger("quoter")


@dataclass
class Quote:
    security_id: int
    description: str
    bid: Decimal
    offer: Decimal
    size: int


class Quoter:
    def __init__(self, session: Session, books: Books):
        self._session = session
        self._books = books
        self._quote_ids = itertools.count(1)

    def quote(self, quotes: Sequence[Quote], manual: bool = False, reset_protection: bool = False) -> None:
        """Sends one Mass Quote: at most 15 quotes, all of one group."""
        fields = [*self._opening(manual), (9771, "ACCOUNT"), (204, 1), (9702, 1)]
        if reset_protection:
            fields.append((9773, "Y"))
        fields += [(296, 1), (302, 1), (304, len(quotes)), (295, len(quotes))]
        for quote in quotes:
            # A replacement must repeat the resting quote's entry ID, so each instrument keeps one for good.
            fields += [(299, quote.security_id), (107, quote.description)]
            fields += [(132, quote.bid), (134, quote.size), (133, quote.offer), (135, quote.size)]
        self._session.send(MASS_QUOTE, fields)

    def cancel_instruments(self, group: str, descriptions: Sequence[str]) -> None:
        self._cancel(BY_INSTRUMENT, [[(55, group), (107, description)] for description in descriptions])

    def cancel_group(self, group: str) -> None:
        self._cancel(BY_GROUP, [[(55, group)]])

    def cancel_quote_set(self, group: str, set_id: str) -> None:
        self._cancel(BY_QUOTE_SET, [[(55, group), (302, set_id)]])

    def cancel_all(self) -> None:
        self._cancel(ALL, [[(55, "[N/A]")]])

    def on_message(self, message: fix.Message) -> None:
        if message.type == EXECUTION_REPORT:
            self._books.book(message)
        elif message.type == QUOTE_ACK and message.get(9775):
            log.info("the venue cancelled %s quotes, cause %s", message.get(9772), message.get(9775))
        elif message.type in (QUOTE_ACK, *REJECTS) and message.get(58):
            log.warning("rejected: %s", message.get(58))

    def _cancel(self, cancel_type: int, entries: Sequence[fix.Fields]) -> None:
        fields = [*self._opening(manual=False), (298, cancel_type), (295, len(entries))]
        self._session.send(QUOTE_CANCEL, [*fields, *itertools.chain(*entries)])

    def _opening(self, manual: bool) -> fix.Fields:
        return [(117, next(self._quote_ids)), (1028, "Y" if manual else "N")]

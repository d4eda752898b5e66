"""The presets that a project is solved with."""

from collections.abc import Iterable

from calculators.presets.records import Catalogue, Record
from calculators.quantities.parse import BadValue


class PinnedCatalogue(Catalogue):
    """A name means the revision that is pinned. A later one is found only by its own pin."""

    def __init__(self, pinned: Iterable[Record], later: Iterable[Record]) -> None:
        self.pinned = list(pinned)
        known = {(record.kind, record.pin) for record in self.pinned}
        self.later = [record for record in later if (record.kind, record.pin) not in known]
        super().__init__(self.pinned)
        self._all = Catalogue([*self.pinned, *self.later]) if self.later else None

    def find[R: Record](self, family: type[R], reference: str) -> R:
        try:
            return super().find(family, reference)
        except BadValue:
            if self._all is None or "@" not in reference:
                raise
            return self._all.find(family, reference)

    def latest(self, record: Record) -> Record:
        return self._latest.get((record.kind, record.slug), record)

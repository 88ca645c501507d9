"""Each contact as a format writes it, worked out once."""

from collections.abc import Iterable

from ..ledger.contacts import KEPT
from ..muisca.party import Contact, Describer, Identity, Values, identify
from ..muisca.problems import Problem
from .inputs import Inputs


class Descriptions:
    def __init__(self, inputs: Inputs) -> None:
        self.describers = [
            Describer(inputs.gazetteer, inputs.surnames_first, inputs.declaration, group)
            for group in inputs.declaration.parties
        ]
        self._identities: dict[int, Identity] = inputs.reader.books.remember("identities", dict)
        self._prepared: dict[int, tuple[Values, list[Problem]]] = {}

    def prepare(self, contacts: Iterable[Contact]) -> None:
        """Describe some contacts ahead of their use, for a record's first place. It needs no database."""
        for contact in contacts:
            self._prepared[contact.id] = self.describers[0].describe(contact, self.identity(contact))

    def forget_prepared(self) -> None:
        self._prepared.clear()

    def forget_if_many(self) -> None:
        if len(self._identities) > KEPT:
            self._identities.clear()

    def identity(self, contact: Contact) -> Identity:
        return self._identities.get(contact.id) or self._identities.setdefault(contact.id, identify(contact))

    def describe(self, place: int, contact: Contact, identity: Identity) -> tuple[Values, list[Problem]]:
        # Somebody abroad may have been given a number since.
        if not place and identity is self._identities.get(contact.id) and contact.id in self._prepared:
            # Not popped: memory freed here and there would scatter each batch's objects, and slow it by a third.
            return self._prepared[contact.id]
        return self.describers[place].describe(contact, identity)

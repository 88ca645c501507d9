"""Each contact as a format writes it, worked out once."""

from collections.abc import Iterable

from odoo.tools import split_every

from ..ledger.contacts import KEPT
from ..muisca.checks import check_parties
from ..muisca.party import Contact, Describer, Identity, Values, identify
from ..muisca.problems import Problem
from .inputs import Inputs

CONTACTS_A_CHECK = 500
Description = tuple[Values, list[Problem]]


class Descriptions:
    def __init__(self, inputs: Inputs) -> None:
        self.declaration = inputs.declaration
        self.describers = [
            Describer(inputs.gazetteer, inputs.surnames_first, inputs.declaration, group)
            for group in inputs.declaration.parties
        ]
        self._identities: dict[int, Identity] = inputs.reader.books.remember("identities", dict)
        self._prepared: dict[int, tuple[Identity, Description]] = {}

    def prepare(self, contacts: Iterable[Contact]) -> None:
        """Describe and check some contacts ahead of their use, for a record's first place. It needs no database."""
        new = (contact for contact in contacts if contact.id not in self._prepared)
        for some in split_every(CONTACTS_A_CHECK, new):
            described = [self.describers[0].describe(contact, self.identity(contact)) for contact in some]
            found = check_parties(self.declaration, self.declaration.parties[0], [values for values, _ in described])
            unsound = {index for index, _ in found}
            for index, (contact, own) in enumerate(zip(some, described, strict=True)):
                if index not in unsound:
                    self._prepared[contact.id] = self.identity(contact), own

    def forget_prepared(self) -> None:
        self._prepared.clear()

    def forget_if_many(self) -> None:
        if len(self._identities) > KEPT:
            self._identities.clear()
            self.forget_prepared()

    def identity(self, contact: Contact) -> Identity:
        return self._identities.get(contact.id) or self._identities.setdefault(contact.id, identify(contact))

    def prepared(self, contact: Contact, identity: Identity) -> Description | None:
        """Return a description for a record's first place that is known to pass DIAN's checks."""
        # Not popped: memory freed here and there would scatter each batch's objects, which slows it.
        known = self._prepared.get(contact.id)
        # Somebody abroad may have been given a number since.
        return known[1] if known and known[0] is identity else None

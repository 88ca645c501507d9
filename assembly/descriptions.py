"""How a format writes its third parties, and who each contact is."""

from ..muisca.identity import Contact, Identity, identify
from ..muisca.party import Describer
from .inputs import Inputs

IDENTITIES_KEPT = 80_000


class Descriptions:
    def __init__(self, inputs: Inputs) -> None:
        self.describers = [
            Describer(inputs.gazetteer, inputs.surnames_first, inputs.declaration, group)
            for group in inputs.declaration.parties
        ]
        self._identities = inputs.identities

    def identity(self, contact: Contact) -> Identity:
        if len(self._identities) > IDENTITIES_KEPT:
            self._identities.clear()
        return self._identities.get(contact.id) or self._identities.setdefault(contact.id, identify(contact))

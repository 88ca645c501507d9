"""Whether DIAN's name for a NIT says anything that the contact's does not."""

import re

from ..muisca.problems import Cause, _lt
from ..muisca.text import fold

OTHER_NAME = Cause.warning("dian_has_other_name", _lt('Its electronic invoices give its name as "%(name)s".'))
_LEGAL_FORM = re.compile(r"\b(s ?a ?s|s ?a|ltda|limitada|e ?s ?p|bic|(y )?cia|s en c|e ?u|y)\b")


def _words(name: str) -> list[str]:
    return _LEGAL_FORM.sub(" ", fold(name)).split()


def differ(own: str, listed: str) -> bool:
    """Capitals, accents, spaces, the legal form and the order of names and surnames make no difference."""
    ours, theirs = _words(own), _words(listed)
    return bool(theirs) and sorted(ours) != sorted(theirs) and "".join(ours) != "".join(theirs)

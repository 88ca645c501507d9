"""DIAN's list of electronic documents: loading it, matching it with the books, and what is left."""

# isort: off
from . import document, upload, check, match, matching, by_hand, filing, names

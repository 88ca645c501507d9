"""Downloads."""

from . import download, third_parties, workbooks

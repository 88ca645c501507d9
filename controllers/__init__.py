"""Downloads."""

from . import download, workbooks

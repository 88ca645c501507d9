"""Downloads."""

from . import download

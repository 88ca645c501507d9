"""An invented Colombian distributor with two years of books. The addon never imports this: `scripts/demo` does."""

from .company import LOGIN, PASSWORD
from .files import write_files
from .loading import load

__all__ = ["LOGIN", "PASSWORD", "load", "write_files"]

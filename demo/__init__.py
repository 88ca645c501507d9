"""An invented Colombian distributor with two years of books. The addon never imports this: `scripts/demo` does."""

from .accountant import LOGIN, PASSWORD, write_files
from .loading import load

__all__ = ["LOGIN", "PASSWORD", "load", "write_files"]

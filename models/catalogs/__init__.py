"""Formats, columns, concepts, countries, municipalities, UVT values and identification types."""

from . import access, catalog, concept, format_version, places

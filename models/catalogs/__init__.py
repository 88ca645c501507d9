"""Formats, columns, concepts, countries, municipalities, UVT values and identification types."""

from . import (
    access,
    catalog,
    column,
    concept,
    concept_mixin,
    country,
    format_version,
    l10n_latam_identification_type,
    municipality,
    uvt,
)

"""Where a stored record keeps each of DIAN's attributes."""

from odoo.tools import SQL


def field_name(attribute: str) -> str:
    return f"dian_{attribute}"


def columns(names: tuple[str, ...], alias: str = "record") -> SQL:
    """Return attributes' columns as text, which keeps every digit of an amount."""
    return SQL(", ").join(SQL("%s::text", SQL.identifier(alias, field_name(name))) for name in names)

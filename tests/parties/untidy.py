"""Forty invented contacts as a migration leaves them, each with a payment."""

import csv
from pathlib import Path

TYPES = {"cedula": "l10n_co.national_citizen_id", "nit": "l10n_co.rut", "": "l10n_latam_base.it_vat"}


def rows():
    with Path(__file__).with_name("untidy_contacts.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def load(books, day):
    """Create them with Odoo's check of numbers switched off, as imports do. Return them by name."""
    env = books.env
    values = [
        {
            **{name: row[name] or False for name in ("name", "vat", "city", "street")},
            "l10n_latam_identification_type_id": env.ref(TYPES[row["identification_type"]]).id,
            "is_company": bool(row["is_company"]),
            "country_id": env.ref("base.co").id if row["country"] else False,
        }
        for row in rows()
    ]
    partners = env["res.partner"].with_context(no_vat_validation=True).create(values).with_env(env)
    lines = [("513500", 5_000_000 - 100_000 * place, partner) for place, partner in enumerate(partners)]
    books.entry(*lines, ("110505", -sum(amount for _, amount, _ in lines)), day=day)
    return partners.grouped("name")

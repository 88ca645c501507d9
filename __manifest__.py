{
    "name": "Colombia - Información exógena",
    "summary": "DIAN's información exógena XML files, from posted entries",
    "version": "19.0.1.0.0",
    "category": "Accounting/Localizations/Reporting",
    "countries": ["co"],
    "author": "The l10n_co_exogena authors",
    "license": "LGPL-3",
    "depends": ["l10n_co"],
    "data": [],
}

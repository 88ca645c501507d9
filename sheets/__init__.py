"""Spreadsheets in and out, in plain Python. Nothing here imports Odoo.

- `manual_lines`: `read_lines` reads a user's file for a format, and `template` gives one to fill in.
  `tables` finds the table in an xlsx, xls, ods or CSV file, and `layout` says what each of its columns is.
- `entries`: `read_entries` checks those rows against the catalogs and the contacts.
- `workbook`: `write_workbook` writes the working paper.
- `limits`: what an upload may weigh, and `unpack` for XML files that come alone or in a zip.
"""

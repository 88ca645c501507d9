<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <function model="l10n_co_exogena.catalog" name="_load" />
</odoo>

<?xml version="1.0" encoding="utf-8"?>
<odoo noupdate="1">
    <record id="format_1001_v7" model="l10n_co_exogena.format">
        <field name="code">1001</field>
        <field name="version">7</field>
        <field name="name">Payments and withholdings made</field>
        <field name="below_threshold">pool</field>
        <field name="threshold_uvt">3</field>
    </record>
    <record id="format_1001_v10" model="l10n_co_exogena.format">
        <field name="code">1001</field>
        <field name="version">10</field>
        <field name="name">Payments and withholdings made</field>
        <field name="below_threshold">pool</field>
        <field name="threshold_uvt">3</field>
    </record>
    <record id="format_1001_v11" model="l10n_co_exogena.format">
        <field name="code">1001</field>
        <field name="version">11</field>
        <field name="name">Payments and withholdings made</field>
        <field name="below_threshold">pool</field>
        <field name="threshold_uvt">3</field>
    </record>
    <record id="format_1003_v7" model="l10n_co_exogena.format">
        <field name="code">1003</field>
        <field name="version">7</field>
        <field name="name">Withholdings suffered</field>
    </record>
    <record id="format_1004_v8" model="l10n_co_exogena.format">
        <field name="code">1004</field>
        <field name="version">8</field>
        <field name="name">Tax credits claimed</field>
    </record>
    <record id="format_1005_v8" model="l10n_co_exogena.format">
        <field name="code">1005</field>
        <field name="version">8</field>
        <field name="name">Input VAT</field>
    </record>
    <record id="format_1005_v9" model="l10n_co_exogena.format">
        <field name="code">1005</field>
        <field name="version">9</field>
        <field name="name">Input VAT</field>
    </record>
    <record id="format_1006_v8" model="l10n_co_exogena.format">
        <field name="code">1006</field>
        <field name="version">8</field>
        <field name="name">Output VAT and consumption tax</field>
    </record>
    <record id="format_1007_v9" model="l10n_co_exogena.format">
        <field name="code">1007</field>
        <field name="version">9</field>
        <field name="name">Income received</field>
    </record>
    <record id="format_1008_v7" model="l10n_co_exogena.format">
        <field name="code">1008</field>
        <field name="version">7</field>
        <field name="name">Receivables at 31 December</field>
        <field name="below_threshold">pool</field>
        <field name="threshold_uvt">12</field>
    </record>
    <record id="format_1009_v7" model="l10n_co_exogena.format">
        <field name="code">1009</field>
        <field name="version">7</field>
        <field name="name">Payables at 31 December</field>
        <field name="below_threshold">pool</field>
        <field name="threshold_uvt">12</field>
    </record>
    <record id="format_1010_v9" model="l10n_co_exogena.format">
        <field name="code">1010</field>
        <field name="version">9</field>
        <field name="name">Shareholders and partners</field>
    </record>
    <record id="format_1011_v6" model="l10n_co_exogena.format">
        <field name="code">1011</field>
        <field name="version">6</field>
        <field name="name">Figures from tax returns</field>
    </record>
    <record id="format_1012_v7" model="l10n_co_exogena.format">
        <field name="code">1012</field>
        <field name="version">7</field>
        <field name="name">Bank balances and investments</field>
    </record>
    <record id="format_1014_v2" model="l10n_co_exogena.format">
        <field name="code">1014</field>
        <field name="version">2</field>
        <field name="name">Payments from a trust</field>
    </record>
    <record id="format_1034_v6" model="l10n_co_exogena.format">
        <field name="code">1034</field>
        <field name="version">6</field>
        <field name="name">Consolidated statements</field>
    </record>
    <record id="format_1647_v1" model="l10n_co_exogena.format">
        <field name="code">1647</field>
        <field name="version">1</field>
        <field name="name">Income received for third parties</field>
        <field name="below_threshold">omit</field>
        <field name="threshold_uvt">24</field>
        <field name="threshold_from_year">2024</field>
    </record>
    <record id="format_1647_v2" model="l10n_co_exogena.format">
        <field name="code">1647</field>
        <field name="version">2</field>
        <field name="name">Income received for third parties</field>
        <field name="below_threshold">omit</field>
        <field name="threshold_uvt">24</field>
        <field name="threshold_from_year">2024</field>
    </record>
    <record id="format_1647_v3" model="l10n_co_exogena.format">
        <field name="code">1647</field>
        <field name="version">3</field>
        <field name="name">Income received for third parties</field>
        <field name="below_threshold">omit</field>
        <field name="threshold_uvt">24</field>
        <field name="threshold_from_year">2024</field>
    </record>
    <record id="format_1775_v1" model="l10n_co_exogena.format">
        <field name="code">1775</field>
        <field name="version">1</field>
        <field name="name">Monthly report of current and savings accounts</field>
        <field name="source">l10n_co_exogena.source.events</field>
    </record>
    <record id="format_2275_v2" model="l10n_co_exogena.format">
        <field name="code">2275</field>
        <field name="version">2</field>
        <field name="name">Non-taxable income</field>
    </record>
    <record id="format_2276_v4" model="l10n_co_exogena.format">
        <field name="code">2276</field>
        <field name="version">4</field>
        <field name="name">Labour and pension income</field>
    </record>
    <record id="format_2575_v1" model="l10n_co_exogena.format">
        <field name="code">2575</field>
        <field name="version">1</field>
        <field name="name">Donations received</field>
    </record>
    <record id="format_2625_v1" model="l10n_co_exogena.format">
        <field name="code">2625</field>
        <field name="version">1</field>
        <field name="name">Concessions and public-private partnerships</field>
    </record>
    <record id="format_5247_v1" model="l10n_co_exogena.format">
        <field name="code">5247</field>
        <field name="version">1</field>
        <field name="name">Payments and withholdings under collaboration contracts</field>
    </record>
    <record id="format_5247_v2" model="l10n_co_exogena.format">
        <field name="code">5247</field>
        <field name="version">2</field>
        <field name="name">Payments and withholdings under collaboration contracts</field>
    </record>
    <record id="format_5248_v1" model="l10n_co_exogena.format">
        <field name="code">5248</field>
        <field name="version">1</field>
        <field name="name">Income under collaboration contracts</field>
    </record>
    <record id="format_5248_v2" model="l10n_co_exogena.format">
        <field name="code">5248</field>
        <field name="version">2</field>
        <field name="name">Income under collaboration contracts</field>
    </record>
    <record id="format_5249_v1" model="l10n_co_exogena.format">
        <field name="code">5249</field>
        <field name="version">1</field>
        <field name="name">Input VAT under collaboration contracts</field>
    </record>
    <record id="format_5249_v2" model="l10n_co_exogena.format">
        <field name="code">5249</field>
        <field name="version">2</field>
        <field name="name">Input VAT under collaboration contracts</field>
    </record>
    <record id="format_5250_v1" model="l10n_co_exogena.format">
        <field name="code">5250</field>
        <field name="version">1</field>
        <field name="name">Output VAT and consumption tax under collaboration contracts</field>
    </record>
    <record id="format_5250_v2" model="l10n_co_exogena.format">
        <field name="code">5250</field>
        <field name="version">2</field>
        <field name="name">Output VAT and consumption tax under collaboration contracts</field>
    </record>
    <record id="format_5251_v1" model="l10n_co_exogena.format">
        <field name="code">5251</field>
        <field name="version">1</field>
        <field name="name">Receivables under collaboration contracts</field>
    </record>
    <record id="format_5251_v2" model="l10n_co_exogena.format">
        <field name="code">5251</field>
        <field name="version">2</field>
        <field name="name">Receivables under collaboration contracts</field>
    </record>
    <record id="format_5252_v1" model="l10n_co_exogena.format">
        <field name="code">5252</field>
        <field name="version">1</field>
        <field name="name">Payables under collaboration contracts</field>
    </record>
    <record id="format_5252_v2" model="l10n_co_exogena.format">
        <field name="code">5252</field>
        <field name="version">2</field>
        <field name="name">Payables under collaboration contracts</field>
    </record>
</odoo>

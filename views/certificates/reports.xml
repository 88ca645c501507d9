<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="paper_format" model="report.paperformat">
        <field name="name">Exógena certificates</field>
        <field name="format">Letter</field>
        <field name="orientation">Portrait</field>
        <field name="margin_top">10</field>
        <field name="margin_bottom">10</field>
        <field name="margin_left">13</field>
        <field name="margin_right">13</field>
        <field name="header_spacing">0</field>
        <field name="dpi">96</field>
    </record>

    <record id="certificate_report" model="ir.actions.report">
        <field name="name">Withholding certificate</field>
        <field name="model">l10n_co_exogena.certificate</field>
        <field name="report_name">l10n_co_exogena.certificate_document</field>
        <field name="paperformat_id" ref="paper_format" />
    </record>

    <record id="statement_report" model="ir.actions.report">
        <field name="name">Statement</field>
        <field name="model">l10n_co_exogena.statement</field>
        <field name="report_name">l10n_co_exogena.statement_document</field>
        <field name="paperformat_id" ref="paper_format" />
    </record>

    <template id="paper">&lt;!DOCTYPE html&gt;
        <html lang="es">
            <body>
                <main>
                    <meta charset="utf-8" />
                    <style>
                        body { margin: 0; color: #000; font: 15px "Liberation Sans", Arial, "DejaVu Sans", sans-serif; }
                        .sheet + .sheet { page-break-before: always; }
                        table { width: 100%; border-collapse: collapse; }
                        tr { page-break-inside: avoid; }
                        td, th { padding: 4px 6px; text-align: left; vertical-align: top; }
                        h1, h2 { margin: 16px 0 4px; font-size: 22px; }
                        .letterhead { border-bottom: 2px solid; }
                        .letterhead td { padding: 0 0 6px; font-size: 13px; }
                        .letterhead p { margin: 0; }
                        .logo { width: 200px; height: 56px; background: no-repeat left center; -webkit-background-size: contain; }
                        .facts, .rows { margin: 14px 0; }
                        .facts th { width: 27%; }
                        .rows td, .rows th { border: 1px solid #999; }
                        .bg-200 { background: #e9e9e9; }
                        td.text-end, th.text-end { text-align: right; }
                        .text-nowrap { white-space: nowrap; }
                        .small { font-size: 12px; }
                        .alert { font-weight: bold; }
                        .signature { width: 45%; margin-top: 56px; padding-top: 3px; border-top: 1px solid; }
                        .form { font-size: 12px; }
                        .form table { margin-top: -1px; table-layout: fixed; }
                        .form td, .form th { padding: 1px 4px; border: 1px solid #3a5f8a; word-wrap: break-word; }
                        .form th { background: #dce6f1; }
                        .form .letterhead { margin: 0 0 5px; }
                        .form .letterhead td { border: 0; font-size: 10px; }
                        .form .logo { height: 34px; }
                        .form .box { display: block; font-size: 10px; }
                        .form .number { text-align: center; }
                    </style>
                    <style t-if="company.logo and not company.uses_default_logo">
                        .logo { background-image: url(<t t-out="image_data_uri(company.partner_id.image_512)" />); }
                    </style>
                    <t t-out="0" />
                </main>
            </body>
        </html>
    </template>

    <template id="letterhead">
        <table class="letterhead" t-attf-style="border-color: {{company.primary_color or '#000'}}">
            <tr>
                <td>
                    <div t-if="company.logo and not company.uses_default_logo" class="logo" />
                    <strong t-else="" t-out="company.name" />
                    <div t-if="company.report_header" t-out="company.report_header" />
                </td>
                <td class="text-end">
                    <t t-if="not company.is_company_details_empty" t-out="company.company_details" />
                    <t t-else="">
                        <div t-out="', '.join(filter(None, [company.street, company.street2, company.city]))" />
                        <div t-out="' · '.join(filter(None, [company.phone, company.email, company.website]))" />
                    </t>
                </td>
            </tr>
        </table>
    </template>

    <!-- The third party and DIAN read these, so they are in Spanish whatever the user's language. -->
    <template id="certificate_document">
        <t t-call="l10n_co_exogena.paper">
            <t t-foreach="docs" t-as="doc">
                <t t-set="said" t-value="doc.content" />
                <t t-set="agent" t-value="said['agent']" />
                <t t-set="party" t-value="said['party']" />
                <t t-if="doc.kind == labour" t-call="l10n_co_exogena.form_220" />
                <t t-else="">
                    <t t-foreach="doc._pages()" t-as="page"><t t-call="l10n_co_exogena.certificate_page" /></t>
                </t>
            </t>
        </t>
    </template>

    <template id="certificate_page">
        <div class="sheet" t-translation="off">
            <t t-call="l10n_co_exogena.letterhead" />
            <h1 t-out="kinds[doc.kind]" />
            <div>
                N.º <strong t-out="doc.number" /> · Año gravable <strong t-out="doc.year" />
                <t t-if="page_size > 1"> · Página <t t-out="page_index + 1" /> de <t t-out="page_size" /></t>
                <t t-if="said['replaces']"> · Anula y reemplaza al n.º <t t-out="', '.join(said['replaces'])" /></t>
            </div>
            <table class="facts">
                <tr><th>Agente retenedor</th><td><t t-out="agent['name']" /> · <span class="text-nowrap" t-out="identification(agent)" /></td></tr>
                <tr><th>Dirección</th><td><t t-out="agent['street']" />, <t t-out="agent['city']" /></td></tr>
                <tr><th>Retenido a</th><td><strong t-out="party['name']" /> · <strong class="text-nowrap" t-out="identification(party)" /></td></tr>
                <tr><th>Periodo</th><td>Del <t t-out="day_in_words(doc.date_from)" /> al <t t-out="day_in_words(doc.date_to)" /></td></tr>
                <tr t-if="doc.move_id"><th>Documento</th><td t-out="doc.move_id.ref or doc.move_id.name" /></tr>
                <tr t-if="doc.kind == 'income'"><th>Ciudad donde se consignó</th><td t-out="said['city'] or agent['city']" /></tr>
                <tr t-if="doc.kind == 'vat'"><th>Ciudad donde se practicó</th><td t-out="agent['city']" /></tr>
                <tr t-if="doc.kind == 'ica'"><th>Municipio de la retención</th><td t-out="said['municipality']" /></tr>
                <tr t-if="doc.kind == 'income' and said['declared_on']">
                    <th>Declarada y pagada el</th><td t-out="day_in_words(to_date(said['declared_on']))" />
                </tr>
            </table>
            <t t-set="columns" t-value="{
                'income': [('total', 'Monto total'), ('base', 'Base de retención')],
                'vat': [('base', 'Monto de la operación, sin IVA'), ('vat', 'IVA')],
                'ica': [('base', 'Base de retención')]}[doc.kind]" />
            <table class="rows">
                <tr class="bg-200">
                    <th t-if="doc.kind != 'income'">Periodo</th>
                    <th>Concepto</th>
                    <th t-foreach="columns" t-as="column" class="text-end" t-out="column[1]" />
                    <th class="text-end" t-out="'Porcentaje del IVA' if doc.kind == 'vat' else 'Tarifa'" />
                    <th class="text-end">Valor retenido</th>
                </tr>
                <tr t-foreach="page" t-as="row">
                    <td t-if="doc.kind != 'income'" t-out="months(row['period'])" />
                    <td t-out="titles[row['concept']]" />
                    <td t-foreach="columns" t-as="column" class="text-end text-nowrap" t-out="figure(row[column[0]])" />
                    <td class="text-end text-nowrap" t-out="rate(doc.kind, row['rate'])" />
                    <td class="text-end text-nowrap" t-out="figure(row['withheld'])" />
                </tr>
                <tr t-if="page_last" class="bg-200">
                    <th t-att-colspan="1 if doc.kind == 'income' else 2">Total</th>
                    <th t-foreach="columns" t-as="column" class="text-end text-nowrap" t-out="figure(sum(row[column[0]] for row in said['rows']))" />
                    <th />
                    <th class="text-end text-nowrap" t-out="figure(sum(row['withheld'] for row in said['rows']))" />
                </tr>
            </table>
            <p t-if="not page_last">Continúa en la página siguiente.</p>
            <t t-else="">
                <p>Valores en pesos colombianos. Se expide en <t t-out="agent['city']" /> el <t t-out="day_in_words(doc.issued_on)" />.</p>
                <div t-if="agent['is_person'] and doc.kind != 'vat'" class="signature">
                    Firma del agente retenedor<br /><t t-out="agent['name']" /> · <t t-out="identification(agent)" />
                </div>
                <p class="small">
                    <t t-if="doc.kind == 'income'">Se expide conforme al artículo 381 del Estatuto Tributario.
                        <t t-if="not agent['is_person']">No requiere firma autógrafa (artículo 1.6.1.12.12 del Decreto 1625 de 2016).</t>
                    </t>
                    <t t-elif="doc.kind == 'vat'">Se expide conforme al artículo 1.6.1.12.13 del Decreto 1625 de 2016, que permite hacerlo sin firma autógrafa.</t>
                    <t t-else="" t-out="said['footer']" />
                </p>
                <div t-if="company.report_footer" class="small" t-out="company.report_footer" />
            </t>
        </div>
    </template>
</odoo>

<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="statement_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.statement</field>
        <field name="arch" type="xml">
            <form create="0" delete="0" duplicate="0">
                <header><button name="action_print" type="object" string="Print" class="btn-primary" /></header>
                <sheet>
                    <group>
                        <group><field name="partner_id" readonly="participant_id" options="{'no_create': True}" /></group>
                        <group>
                            <field name="year" options="{'enable_formatting': False}" />
                            <field name="company_id" groups="base.group_multi_company" options="{'no_create': True}" />
                        </group>
                    </group>
                    <field name="page" />
                </sheet>
            </form>
        </field>
    </record>

    <template id="statement_page">
        <h2>What was reported for tax year <t t-out="year" /></h2>
        <p><strong t-out="name" /> · <t t-out="identification" /> · <t t-out="today" t-options="{'widget': 'date'}" /></p>
        <p t-if="outdated" class="alert alert-warning">Out of date, and may change when computed again: <t t-out="outdated" /></p>
        <p t-if="uncomputed" class="alert alert-warning">Not computed yet, so not shown: <t t-out="uncomputed" /></p>
        <p t-if="not formats">No computed format names this third party.</p>
        <table t-if="formats" class="table table-sm rows">
            <t t-foreach="formats" t-as="format">
                <tr><th colspan="2" class="bg-200" t-out="format['title']" /><th class="bg-200 text-end" t-out="format['status']" /></tr>
                <tr t-foreach="format['rows']" t-as="row">
                    <td t-out="row[0]" /><td t-out="row[1]" /><td class="text-end text-nowrap" t-out="figure(row[2])" />
                </tr>
            </t>
        </table>
        <p t-if="not certificates">No certificate is issued for it.</p>
        <table t-if="certificates" class="table table-sm rows">
            <tr>
                <th>Certificates</th><th class="text-end">Total</th><th class="text-end">Base</th>
                <th class="text-end">VAT</th><th class="text-end">Rate</th><th class="text-end">Withheld</th>
            </tr>
            <t t-foreach="certificates" t-as="each">
                <tr>
                    <th colspan="4" class="bg-200">
                        <t t-out="each.number" /> · <span t-field="each.kind" /> <t t-out="each.municipality" /> ·
                        <span t-field="each.date_from" /> – <span t-field="each.date_to" />
                    </th>
                    <th colspan="2" class="bg-200 text-end"><span t-field="each.status" /></th>
                </tr>
                <tr t-foreach="each.line_ids if each.state == 'issued' else []" t-as="line">
                    <td t-out="line.name" />
                    <td t-foreach="[line.total, line.base, line.vat]" t-as="amount" class="text-end text-nowrap" t-out="figure(amount) if amount else ''" />
                    <td class="text-end text-nowrap" t-out="rate(each.kind, line.rate) if line.rate else ''" />
                    <td class="text-end text-nowrap" t-out="figure(line.withheld)" />
                </tr>
            </t>
        </table>
    </template>

    <template id="statement_document">
        <t t-set="company" t-value="docs.company_id.sudo()" />
        <t t-call="l10n_co_exogena.paper">
            <div class="sheet">
                <t t-call="l10n_co_exogena.letterhead" />
                <t t-out="docs.page" />
            </div>
        </t>
    </template>
</odoo>

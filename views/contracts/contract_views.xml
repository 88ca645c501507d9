<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="contract_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.contract</field>
        <field name="arch" type="xml">
            <form>
                <sheet>
                    <group>
                        <group string="Contract">
                            <field name="name" />
                            <field name="kind" />
                            <field name="number" />
                            <field name="entity_number" />
                            <field name="trust_number" />
                            <field name="date_from" options="{'numeric': True}" />
                            <field name="date_to" options="{'numeric': True}" />
                            <field name="keeps_concepts" />
                            <field name="company_id" groups="base.group_multi_company" options="{'no_create': True}" />
                        </group>
                        <group string="Its entries">
                            <field name="is_whole_company" />
                            <field name="analytic_account_id" groups="analytic.group_analytic_accounting" invisible="is_whole_company" />
                            <field name="journal_ids" widget="many2many_tags" invisible="is_whole_company" options="{'no_create': True}" />
                            <p colspan="2" class="text-muted" invisible="is_whole_company">
                                You can also choose the contract on an entry or on its lines. Taxes and payments follow their bill.
                            </p>
                        </group>
                    </group>
                    <field name="participant_ids" groups="l10n_co_exogena.group_user">
                        <list editable="bottom">
                            <field name="partner_id" options="{'no_quick_create': True}" />
                            <field name="share" sum="Total" width="140px" />
                            <button name="action_open_statement" type="object" string="Its share" icon="fa-file-text-o" width="150px" />
                        </list>
                    </field>
                    <p class="text-muted">The shares add up to 100. Add the company itself if it takes part. A mandate has its principal alone.</p>
                </sheet>
                <chatter groups="l10n_co_exogena.group_user" />
            </form>
        </field>
    </record>

    <record id="contract_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.contract</field>
        <field name="arch" type="xml">
            <list>
                <field name="number" />
                <field name="name" />
                <field name="kind" />
                <field name="date_from" options="{'numeric': True}" />
                <field name="date_to" options="{'numeric': True}" />
                <field name="company_id" groups="base.group_multi_company" />
            </list>
        </field>
    </record>

    <record id="contract_action" model="ir.actions.act_window">
        <field name="name">Collaboration contracts</field>
        <field name="res_model">l10n_co_exogena.contract</field>
        <field name="view_mode">list,form</field>
        <field name="help" type="html">
            <p class="o_view_nocontent_smiling_face">Does the company run a consortium, a mandate or a joint account?</p>
            <p>What is under it leaves the company's own formats, and goes to 5247 to 5252 for each participant.</p>
        </field>
    </record>

    <template id="share_page">
        <h2>Share in a collaboration contract, tax year <t t-out="year" /></h2>
        <p>
            <strong t-out="participant.partner_id.name" /> · <t t-out="participant.partner_id.vat" /> · <t t-out="percent" /><br />
            <span t-field="participant.contract_id.kind" /> · <t t-out="participant.contract_id.number" /> <t t-out="participant.contract_id.name" /> ·
            <t t-out="today" t-options="{'widget': 'date'}" />
        </p>
        <p t-if="outdated" class="alert alert-warning">Out of date, and may change when computed again: <t t-out="outdated" /></p>
        <p t-if="uncomputed" class="alert alert-warning">Not computed yet, so not shown: <t t-out="uncomputed" /></p>
        <table class="table table-sm rows">
            <t t-foreach="formats" t-as="format">
                <tr><th colspan="3" class="bg-200" t-out="format['title']" /></tr>
                <tr t-foreach="format['rows']" t-as="row">
                    <td t-out="row[0]" /><td t-out="row[1]" /><td class="text-end text-nowrap" t-out="figure(row[2])" />
                </tr>
            </t>
            <tr t-if="own"><th colspan="3" class="bg-200">In its own exógena, under the NIT of the company that runs the contract</th></tr>
            <tr t-foreach="own" t-as="row">
                <td><t t-out="row[0]" /> · <t t-out="row[1]" /></td><td t-out="row[2]" /><td class="text-end text-nowrap" t-out="figure(row[3])" />
            </tr>
        </table>
    </template>
</odoo>

<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="res_partner_form_certificates" model="ir.ui.view">
        <field name="model">res.partner</field>
        <field name="inherit_id" ref="res_partner_form_payments" />
        <field name="arch" type="xml">
            <xpath expr="//page[@name='l10n_co_exogena']/*" position="before">
                <div class="d-flex gap-2 mb-2">
                    <button name="action_l10n_co_exogena_statement" type="object" string="What was reported about it" icon="fa-file-text-o" class="btn-secondary" />
                    <button name="action_l10n_co_exogena_certificates" type="object" string="Its certificates" icon="fa-certificate" class="btn-secondary" />
                </div>
            </xpath>
            <field name="l10n_co_exogena_dependant_number" position="after">
                <field name="l10n_co_exogena_dependant_name" invisible="not l10n_co_exogena_dependant_type" />
                <field name="l10n_co_exogena_dependant_kinship" invisible="not l10n_co_exogena_dependant_type" />
            </field>
        </field>
    </record>

    <record id="bill_certificate_action" model="ir.actions.server">
        <field name="name">Withholding certificate</field>
        <field name="model_id" ref="account.model_account_move" />
        <field name="binding_model_id" ref="account.model_account_move" />
        <field name="binding_view_types">form</field>
        <field name="group_ids" eval="[Command.link(ref('group_user'))]" />
        <field name="state">code</field>
        <field name="code">action = record.action_l10n_co_exogena_certificate()</field>
    </record>

    <record id="account_tax_form_certificates" model="ir.ui.view">
        <field name="model">account.tax</field>
        <field name="inherit_id" ref="account_tax_form" />
        <field name="arch" type="xml">
            <field name="l10n_co_exogena_kind" position="after">
                <field name="l10n_co_exogena_municipality_id" options="{'no_create': True}" groups="l10n_co_exogena.group_user"
                    invisible="not l10n_co_exogena_applies or amount >= 0" />
            </field>
        </field>
    </record>

    <record id="account_account_form_certificates" model="ir.ui.view">
        <field name="model">account.account</field>
        <field name="inherit_id" ref="account_account_form" />
        <field name="arch" type="xml">
            <field name="l10n_co_exogena_vat_use" position="after">
                <field name="l10n_co_exogena_municipality_id" options="{'no_create': True}" groups="l10n_co_exogena.group_user"
                    invisible="not (code and ('2368' in code or '135518' in code) or l10n_co_exogena_municipality_id)" />
            </field>
        </field>
    </record>

    <record id="ica_tax_form" model="ir.ui.view">
        <field name="model">account.tax</field>
        <field name="priority">901</field>
        <field name="arch" type="xml">
            <form>
                <widget name="l10n_co_exogena_issue" />
                <group><field name="l10n_co_exogena_municipality_id" options="{'no_create': True, 'no_open': True}" /></group>
            </form>
        </field>
    </record>

    <record id="ica_account_form" model="ir.ui.view">
        <field name="model">account.account</field>
        <field name="priority">901</field>
        <field name="arch" type="xml">
            <form>
                <widget name="l10n_co_exogena_issue" />
                <group><field name="l10n_co_exogena_municipality_id" options="{'no_create': True, 'no_open': True}" /></group>
            </form>
        </field>
    </record>

    <record id="manual_line_form_certificates" model="ir.ui.view">
        <field name="model">l10n_co_exogena.manual.line</field>
        <field name="inherit_id" ref="manual_line_form" />
        <field name="arch" type="xml">
            <field name="amount" position="after"><field name="base" invisible="not is_withholding" /></field>
        </field>
    </record>

    <record id="settings_form_certificates" model="ir.ui.view">
        <field name="model">l10n_co_exogena.settings</field>
        <field name="inherit_id" ref="settings_form" />
        <field name="arch" type="xml">
            <xpath expr="//field[@name='prepares_due']/.." position="after">
                <group string="Certificates">
                    <field name="rounds_form_220" />
                    <field name="ica_footer_ids">
                        <list editable="bottom" class="o_exogena_short">
                            <field name="municipality_id" options="{'no_create': True}" />
                            <field name="text" />
                        </list>
                    </field>
                </group>
            </xpath>
        </field>
    </record>
</odoo>

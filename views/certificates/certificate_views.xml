<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="certificate_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.certificate</field>
        <field name="arch" type="xml">
            <form create="0" edit="0" delete="0" duplicate="0">
                <header>
                    <button name="action_replace" type="object" string="Annul and replace" class="btn-primary" invisible="status != 'outdated'" />
                    <button name="action_download" type="object" string="Download" class="btn-primary" invisible="status == 'outdated'" />
                    <button name="action_download" type="object" string="Download" invisible="status != 'outdated'" />
                    <button name="action_send" type="object" string="Send by email" invisible="status != 'issued'" />
                    <button name="action_replace" type="object" string="Annul and replace" invisible="status != 'issued'"
                        confirm="Its figures are up to date. Annul it, and issue another with a new number?" />
                    <button name="action_annul" type="object" string="Annul" invisible="state != 'issued'"
                        confirm="It will be kept, and marked as annulled. This cannot be undone." />
                </header>
                <div class="alert alert-info" role="status" invisible="status != 'checking'">
                    <field name="is_unchecked" widget="l10n_co_exogena_check" class="d-inline" invisible="not is_unchecked" />
                    <span>Checking whether the books have changed…</span>
                    <field name="difference" class="mb-0" invisible="not difference" />
                </div>
                <div class="alert alert-warning" role="alert" invisible="not is_outdated">
                    <strong>It no longer says what the books do.</strong>
                    <field name="difference" class="mb-0" />
                </div>
                <sheet>
                    <widget name="web_ribbon" title="Annulled" bg_color="text-bg-danger" invisible="state != 'annulled'" />
                    <h2><field name="display_name" /></h2>
                    <group>
                        <group>
                            <field name="partner_id" invisible="not partner_id" />
                            <field name="party_id" invisible="not party_id" />
                            <field name="party_number" />
                            <field name="date_from" options="{'numeric': True}" />
                            <field name="date_to" options="{'numeric': True}" />
                            <field name="municipality" invisible="not municipality" />
                            <field name="move_id" invisible="not move_id" />
                            <field name="company_id" groups="base.group_multi_company" />
                        </group>
                        <group>
                            <field name="issued_on" options="{'numeric': True}" />
                            <field name="create_uid" />
                            <field name="mailed_to" invisible="not mailed_to" />
                            <field name="mail_state" invisible="not mailed_to" />
                            <field name="annulled_on" options="{'numeric': True}" invisible="not annulled_on" />
                            <field name="annulled_by_id" invisible="not annulled_on" />
                            <field name="replaced_by_id" invisible="not replaced_by_id" />
                        </group>
                    </group>
                    <field name="line_ids">
                        <list no_open="1" class="o_exogena_short">
                            <field name="name" column_invisible="parent.kind == 'labour'" />
                            <field name="total" sum="Total" digits="[24, 0]" width="150px" />
                            <field name="base" sum="Total" digits="[24, 0]" width="150px" column_invisible="parent.kind != 'income'" />
                            <field name="vat" sum="Total" digits="[24, 0]" width="150px" column_invisible="parent.kind != 'vat'" />
                            <field name="rate" width="90px" column_invisible="parent.kind == 'labour'" />
                            <field name="withheld" sum="Total" digits="[24, 0]" width="150px" />
                        </list>
                    </field>
                </sheet>
            </form>
        </field>
    </record>

    <record id="certificate_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.certificate</field>
        <field name="arch" type="xml">
            <list create="0" edit="0" delete="0" duplicate="0" decoration-muted="state == 'annulled'">
                <header>
                    <button name="action_download" type="object" string="Download" />
                    <button name="action_send" type="object" string="Send by email" />
                    <button name="action_replace" type="object" string="Annul and replace"
                        confirm="Annul them, and issue others with new numbers?" />
                </header>
                <field name="number" width="80px" />
                <field name="kind" />
                <field name="party_name" />
                <field name="party_number" optional="show" />
                <field name="municipality" optional="hide" />
                <field name="date_from" options="{'numeric': True}" />
                <field name="date_to" options="{'numeric': True}" />
                <field name="withheld" width="130px" />
                <field name="mail_state" optional="show" decoration-danger="mail_state == 'failed'" />
                <field name="status" widget="badge" width="130px" decoration-success="status == 'issued'" decoration-warning="status == 'outdated'" />
                <field name="company_id" groups="base.group_multi_company" optional="hide" />
                <field name="state" column_invisible="1" />
                <field name="is_unchecked" column_invisible="1" />
            </list>
        </field>
    </record>

    <record id="certificate_search" model="ir.ui.view">
        <field name="model">l10n_co_exogena.certificate</field>
        <field name="arch" type="xml">
            <search>
                <field name="party_name" filter_domain="['|', ('party_name', 'ilike', self), ('party_number', 'ilike', self)]" />
                <field name="number" />
                <field name="year" />
                <filter name="issued" string="Issued" domain="[('state', '=', 'issued')]" />
                <filter name="outdated" string="Out of date" domain="[('is_outdated', '=', True)]" />
                <filter name="annulled" string="Annulled" domain="[('state', '=', 'annulled')]" />
                <separator />
                <filter name="unmailed" string="Not sent by email" domain="[('mailed_to', '=', False)]" />
                <filter name="by_kind" string="Kind" context="{'group_by': 'kind'}" />
                <filter name="by_year" string="Tax year" context="{'group_by': 'year'}" />
            </search>
        </field>
    </record>

    <record id="certificate_action" model="ir.actions.act_window">
        <field name="name">Issued certificates</field>
        <field name="res_model">l10n_co_exogena.certificate</field>
        <field name="path">exogena-certificates</field>
        <field name="view_mode">list,form</field>
        <field name="help" type="html">
            <p class="o_view_nocontent_smiling_face">No certificate is issued yet.</p>
        </field>
    </record>

    <record id="certificate_delivery_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.certificate.delivery</field>
        <field name="arch" type="xml">
            <form>
                <group>
                    <field name="to_send_count" />
                    <field name="sent_count" invisible="not sent_count" />
                    <field name="unfit_count" invisible="not unfit_count" />
                </group>
                <p class="text-muted" invisible="not has_form_220">DIAN has held that form 220 is handed over on paper. An email may not be enough.</p>
                <div invisible="not unaddressed_ids">
                    <separator string="With no email address" />
                    <field name="unaddressed_ids">
                        <list no_open="1" limit="10" class="o_exogena_short">
                            <field name="number" width="80px" />
                            <field name="party_name" />
                            <field name="partner_id" widget="many2one" />
                        </list>
                    </field>
                </div>
                <footer>
                    <button name="action_send" type="object" string="Send" class="btn-primary" invisible="not to_send_count" data-hotkey="q" />
                    <button special="cancel" string="Close" data-hotkey="x" />
                </footer>
            </form>
        </field>
    </record>
</odoo>

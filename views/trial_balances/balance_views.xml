<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="trial_balance_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.trial.balance</field>
        <field name="arch" type="xml">
            <form duplicate="0" disable_autofocus="1">
                <header>
                    <button name="action_load" type="object" string="Load" class="btn-primary" invisible="state != 'draft'" />
                    <button name="action_name_columns" type="object" string="Name the columns" invisible="state != 'draft' or not file" />
                    <button name="action_open_year" type="object" string="Continue" class="btn-primary" invisible="state != 'loaded'" />
                    <button name="action_open_rows" type="object" string="See its rows" invisible="state == 'draft'" />
                    <button name="action_replace" type="object" string="Replace" invisible="state != 'loaded'" />
                    <button name="action_remove" type="object" string="Remove" invisible="state != 'loaded'"
                        confirm="Its months will leave the year's reports, which go out of date. If files were made from it, a copy is kept." />
                </header>
                <div class="alert alert-info" role="status" invisible="state != 'draft'">
                    Export from the other program its trial balance by third party, for the months that Odoo lacks and from before
                    the closing entry. Upload it as it comes. Nothing is posted, and no account or contact is created.
                </div>
                <div class="alert alert-success" role="status" invisible="state == 'draft'"><field name="summary" class="mb-0" /></div>
                <sheet>
                    <widget name="web_ribbon" title="Removed" bg_color="text-bg-danger" invisible="state != 'kept'" />
                    <group>
                        <group>
                            <field name="file_name" invisible="1" />
                            <field name="file" filename="file_name" required="1" readonly="state != 'draft'" />
                            <field name="date_from" placeholder="As the file says" readonly="state != 'draft'" options="{'numeric': True}" />
                            <field name="date_to" placeholder="As the file says" readonly="state != 'draft'" options="{'numeric': True}" />
                            <field name="replaces_id" invisible="not replaces_id" readonly="1" force_save="1" />
                            <field name="company_id" groups="base.group_multi_company" readonly="state != 'draft'" options="{'no_create': True}" />
                        </group>
                        <group>
                            <field name="list_file_name" invisible="1" />
                            <field name="list_file" filename="list_file_name" readonly="state == 'kept'" />
                            <div colspan="2" class="text-muted">
                                Optional. A trial balance has no addresses: the same program's list of third parties gives them.
                            </div>
                            <button name="action_load_list" type="object" string="Load the list" colspan="2" class="btn-secondary w-auto"
                                invisible="state != 'loaded' or not list_file" />
                        </group>
                    </group>
                    <div class="d-flex gap-2 align-items-baseline" invisible="not unnamed_amount">
                        <label for="unnamed_amount" /><field name="unnamed_amount" class="w-auto" />
                        <button name="action_open_unnamed" type="object" string="See those rows" class="btn-link" />
                    </div>
                    <div invisible="not column_ids">
                        <p class="text-muted">Say what each column holds, and load the file. It is remembered for files with the same titles.</p>
                        <field name="column_ids">
                            <list editable="bottom" create="0" delete="0" limit="100">
                                <field name="title" />
                                <field name="samples" />
                                <field name="role" width="260px" />
                            </list>
                        </field>
                    </div>
                </sheet>
            </form>
        </field>
    </record>

    <record id="trial_balance_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.trial.balance</field>
        <field name="arch" type="xml">
            <list duplicate="0">
                <field name="file_name" />
                <field name="date_from" options="{'numeric': True}" />
                <field name="date_to" options="{'numeric': True}" />
                <field name="row_count" />
                <field name="company_id" groups="base.group_multi_company" />
                <field name="state" widget="badge" width="260px" decoration-success="state == 'loaded'" decoration-warning="state == 'draft'" />
            </list>
        </field>
    </record>

    <record id="trial_balance_action" model="ir.actions.act_window">
        <field name="name">Trial balances</field>
        <field name="res_model">l10n_co_exogena.trial.balance</field>
        <field name="view_mode">list,form</field>
        <field name="context">{'active_test': False}</field>
        <field name="help" type="html">
            <p class="o_view_nocontent_smiling_face">Did another program keep part of the year?</p>
            <p>Load its trial balance by third party, and every format takes those months in.</p>
        </field>
    </record>

    <record id="trial_row_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.trial.row</field>
        <field name="arch" type="xml">
            <list class="o_exogena_titles" editable="bottom" multi_edit="1" create="0" delete="0" decoration-muted="is_left_out">
                <field name="number" width="60px" options="{'enable_formatting': False}" />
                <field name="account_id" widget="many2one" />
                <field name="party_number" width="100px" />
                <field name="party_name" />
                <field name="share" sum="Total" width="125px" column_invisible="not context.get('l10n_co_exogena_figure')" decoration-bf="1" />
                <field name="way" column_invisible="not context.get('l10n_co_exogena_figure')" />
                <field name="opening" optional="hide" sum="Total" width="125px" />
                <field name="debit" sum="Total" width="125px" />
                <field name="credit" sum="Total" width="125px" />
                <field name="closing" optional="show" sum="Total" width="125px" />
                <field name="partner_id" options="{'no_quick_create': True}" />
                <field name="base" width="110px" />
                <field name="is_left_out" width="70px" />
                <field name="balance_id" optional="hide" />
                <button name="action_open_account" type="object" title="Its account's rate and other answers" icon="fa-cog" />
            </list>
        </field>
    </record>

    <record id="trial_row_search" model="ir.ui.view">
        <field name="model">l10n_co_exogena.trial.row</field>
        <field name="arch" type="xml">
            <search>
                <field name="party_name" filter_domain="['|', ('party_name', 'ilike', self), ('party_number', 'ilike', self)]" />
                <field name="account_id" />
                <filter name="unnamed" string="No third party" domain="[('is_unnamed', '=', True)]" />
                <filter name="by_account" string="Account" context="{'group_by': 'account_id'}" />
            </search>
        </field>
    </record>

    <record id="trial_account_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.trial.account</field>
        <field name="arch" type="xml">
            <form create="0" delete="0">
                <group>
                    <field name="code" />
                    <field name="name" />
                    <field name="rate" />
                    <field name="l10n_co_exogena_vat_use" />
                    <field name="l10n_co_exogena_municipality_id" options="{'no_create': True}" />
                </group>
            </form>
        </field>
    </record>

    <record id="figure_sources_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.figure.sources</field>
        <field name="arch" type="xml">
            <form>
                <group>
                    <field name="in_files" />
                    <field name="in_books" />
                </group>
                <footer>
                    <button name="action_open_rows" type="object" string="Rows of the trial balance" class="btn-primary" data-hotkey="q" />
                    <button name="action_open_items" type="object" string="Journal items" class="btn-primary" />
                    <button special="cancel" string="Close" data-hotkey="x" />
                </footer>
            </form>
        </field>
    </record>

    <record id="party_review_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.party</field>
        <field name="priority">30</field>
        <field name="arch" type="xml">
            <list class="o_exogena_titles" editable="bottom" multi_edit="1" create="0" delete="0">
                <header>
                    <button name="action_open_year" type="object" string="Continue" class="btn-primary" display="always" />
                    <button name="action_open_balances" type="object" string="Load the other program's list of third parties" display="always" />
                </header>
                <field name="name" />
                <field name="summary" class="o_exogena_message" />
                <field name="document_type" optional="show" />
                <field name="number" width="110px" />
                <field name="is_company" optional="hide" />
                <field name="first_name" optional="hide" />
                <field name="other_names" optional="hide" />
                <field name="first_surname" optional="hide" />
                <field name="second_surname" optional="hide" />
                <field name="street" />
                <field name="municipality_id" options="{'no_create': True}" />
                <field name="country_id" width="110px" options="{'no_create': True}" />
            </list>
        </field>
    </record>
</odoo>

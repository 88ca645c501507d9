<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="coverage_line_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.coverage.line</field>
        <field name="arch" type="xml">
            <list js_class="l10n_co_exogena_accounts" create="0" delete="0" limit="200" editable="bottom" multi_edit="1">
                <header>
                    <button name="action_continue" type="object" string="Continue" class="btn-primary" display="always" />
                    <button name="action_compute" type="object" string="Compute the reports" display="always"
                        invisible="not context.get('l10n_co_exogena_needs_reports')" />
                </header>
                <field name="code" width="60px" />
                <field name="name" string="Account" class="o_exogena_message" width="115px" />
                <field name="amount" widget="l10n_co_exogena_figure" string="Movement" width="112px" />
                <field name="situation" widget="badge" width="88px" decoration-info="situation == 'reported'"
                    decoration-warning="situation == 'guess'" decoration-danger="situation == 'uncovered'" />
                <field name="format_codes" column_invisible="1" />
                <field name="format_code" widget="filterable_selection" options="{'whitelist_fname': 'format_codes'}" width="62px"
                    readonly="is_locked" />
                <field name="concept_id" class="o_exogena_message" width="130px" readonly="is_locked or not has_concept"
                    required="has_concept and not is_locked" options="{'no_create': True, 'no_open': True}" />
                <field name="column_id" class="o_exogena_message" width="105px" readonly="is_locked or not format_code"
                    required="format_code and not is_locked" options="{'no_create': True, 'no_open': True}" />
                <field name="deductible_percent" width="90px" optional="hide" invisible="format_code not in ('1001', '1011')" />
                <field name="reason" string="Left out as" class="o_exogena_message" width="85px" readonly="is_locked" />
                <field name="outcome" class="o_exogena_message" width="195px" />
                <field name="note" class="o_exogena_message text-muted" />
                <button name="action_confirm_guess" type="object" string="Yes" class="btn-link"
                    invisible="guess != 'transaction_tax'" groups="l10n_co_exogena.group_manager" />
                <button name="action_refuse_guess" type="object" string="No" class="btn-link"
                    invisible="guess != 'transaction_tax'" groups="l10n_co_exogena.group_manager" />
                <button name="action_reset" type="object" title="Undo my change" icon="fa-undo" invisible="not is_changed"
                    groups="l10n_co_exogena.group_manager" />
                <button name="action_add_rule" type="object" title="Add a rule" icon="fa-plus" invisible="not is_locked"
                    groups="l10n_co_exogena.group_manager" />
            </list>
        </field>
    </record>

    <record id="coverage_line_search" model="ir.ui.view">
        <field name="model">l10n_co_exogena.coverage.line</field>
        <field name="arch" type="xml">
            <search>
                <field name="name" string="Account" filter_domain="['|', ('code', '=like', self + '%'), ('name', 'ilike', self)]" />
                <field name="outcome" />
                <filter name="doubtful" string="To review" domain="[('situation', 'in', ('uncovered', 'guess'))]" />
                <filter name="reported" string="Reported" domain="[('status', '=', 'reported'), ('situation', '!=', 'excused')]" />
                <filter name="excused" string="Not reported" domain="[('situation', '=', 'excused')]" />
                <filter name="changed" string="Changed by you" domain="[('is_changed', '=', True)]" />
            </search>
        </field>
    </record>
</odoo>

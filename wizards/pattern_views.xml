<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="pattern_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.pattern</field>
        <field name="arch" type="xml">
            <list js_class="l10n_co_exogena_year_results" create="0" edit="0" delete="0" limit="80" action="action_open" type="object"
                decoration-muted="not is_reported">
                <header>
                    <button name="action_continue" type="object" string="Continue" class="btn-primary" display="always" />
                </header>
                <field name="name" class="o_exogena_message" />
                <field name="count" width="70px" sum="Total" />
                <field name="amount" width="125px" />
                <field name="outcome" class="o_exogena_message" width="320px" />
                <field name="why" class="o_exogena_message" width="260px" />
                <field name="answer_title" class="o_exogena_message" width="110px" />
                <field name="is_reported" column_invisible="1" />
                <button name="action_correct" type="object" string="Correct" class="btn-link" />
                <button name="action_undo" type="object" title="Undo my answer" icon="fa-undo" invisible="not answer_title" />
            </list>
        </field>
    </record>

    <record id="pattern_search" model="ir.ui.view">
        <field name="model">l10n_co_exogena.pattern</field>
        <field name="arch" type="xml">
            <search>
                <field name="name" />
                <field name="outcome" />
                <filter name="reported" string="In some file" domain="[('is_reported', '=', True)]" />
                <filter name="unreported" string="In no file" domain="[('is_reported', '=', False)]" />
            </search>
        </field>
    </record>
</odoo>

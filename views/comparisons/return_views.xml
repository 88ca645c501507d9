<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="tax_return_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.tax.return</field>
        <field name="arch" type="xml">
            <form class="o_exogena_autosave" create="0" delete="0">
                <p>
                    Type what was filed: the last correction of each period. Or paste it in any cell, from a spreadsheet that has the
                    boxes' numbers. Figures worked out from these same books would prove nothing.
                </p>
                <field name="form" invisible="1" />
                <field name="layout" invisible="1" />
                <group invisible="form != '300'">
                    <field name="months" widget="filterable_selection" options="{'whitelisted_values': ['2', '4']}" class="w-auto" />
                </group>
                <field name="boxes" widget="l10n_co_exogena_grid" class="d-block" />
                <footer>
                    <button special="save" string="Save and close" class="btn-primary" />
                </footer>
            </form>
        </field>
    </record>

    <record id="comparison_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.comparison</field>
        <field name="arch" type="xml">
            <form create="0" delete="0" duplicate="0">
                <header>
                    <button name="action_open_grid" type="object" string="Type the returns" invisible="tax_return == '310'" />
                </header>
                <sheet>
                    <h2><field name="figure" /></h2>
                    <group>
                        <group>
                            <field name="reported" widget="l10n_co_exogena_figure" invisible="figure == 'costs'" />
                            <field name="reported" invisible="figure != 'costs'" />
                            <field name="in_returns" invisible="status in ('empty', 'untyped')" />
                            <field name="difference" invisible="status in ('empty', 'untyped')" decoration-danger="status == 'differs'" />
                            <field name="allowance" invisible="status in ('empty', 'untyped')" />
                            <field name="status" widget="badge" decoration-success="status == 'matches'" decoration-danger="status == 'differs'"
                                decoration-warning="status == 'incomplete'" decoration-info="status in ('explained', 'cancels')" />
                        </group>
                        <group>
                            <field name="formats" />
                            <field name="tax_return" />
                            <field name="boxes" invisible="not boxes" />
                            <field name="note" placeholder="Why it differs" />
                            <field name="explained_amount" invisible="not note" />
                        </group>
                    </group>
                    <group>
                        <field name="findings" invisible="not findings" />
                        <field name="advice" invisible="not advice" />
                    </group>
                    <field name="periods" widget="l10n_co_exogena_periods" class="d-block" invisible="not periods" />
                </sheet>
            </form>
        </field>
    </record>

    <record id="tax_figure_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.total</field>
        <field name="arch" type="xml">
            <list js_class="l10n_co_exogena_year_results" create="0" edit="0" delete="0" action="action_open_items" type="object">
                <field name="report_id" width="150px" />
                <field name="concept_name" class="o_exogena_message" />
                <field name="column_name" class="o_exogena_message" />
                <field name="in_pairing" string="Total" widget="l10n_co_exogena_figure" sum="Total" digits="[24, 0]" width="140px" />
            </list>
        </field>
    </record>
</odoo>

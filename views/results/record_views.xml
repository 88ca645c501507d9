<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <!-- The model puts the format's own attributes in place of the field with class o_dian_attributes. -->
    <record id="record_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.record</field>
        <field name="arch" type="xml">
            <list js_class="l10n_co_exogena_results" class="o_exogena_titles" create="0" edit="0" delete="0" decoration-it="is_pooled">
                <field name="position" string="No." optional="hide" />
                <field name="year" optional="hide" />
                <field name="concept" width="80px" />
                <field name="number" width="110px" />
                <field name="name" width="220px" />
                <field name="second_name" optional="show" width="180px" />
                <field name="is_pooled" column_invisible="1" />
                <button name="action_open_pooled_parties" type="object" title="Third parties" icon="fa-users" invisible="not is_pooled" />
                <field name="total" widget="l10n_co_exogena_figure" sum="Total" digits="[24, 0]" width="125px" />
                <field name="position" class="o_dian_attributes" />
                <field name="previous_total" optional="show" width="115px" />
                <field name="manual_total" widget="l10n_co_exogena_figure" sum="Total" optional="show" width="125px" />
            </list>
        </field>
    </record>

    <record id="record_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.record</field>
        <field name="arch" type="xml">
            <form create="0" edit="0" delete="0">
                <widget name="l10n_co_exogena_freshness" />
                <sheet>
                    <div class="oe_button_box" name="button_box">
                        <button name="action_open_pooled_parties" type="object" class="oe_stat_button" icon="fa-users"
                            string="Third parties" invisible="not is_pooled" />
                    </div>
                    <h1><field name="name" /></h1>
                    <group>
                        <group string="As DIAN receives it">
                            <field name="position" class="o_dian_attributes" />
                        </group>
                        <group string="Where it comes from">
                            <field name="report_id" />
                            <field name="place_in_file" invisible="not place_in_file" />
                            <field name="partner_id" invisible="not partner_id" />
                            <field name="total" widget="l10n_co_exogena_figure" />
                            <field name="manual_total" widget="l10n_co_exogena_figure" />
                            <field name="previous_total" />
                        </group>
                    </group>
                </sheet>
            </form>
        </field>
    </record>

    <record id="record_pivot" model="ir.ui.view">
        <field name="model">l10n_co_exogena.record</field>
        <field name="arch" type="xml">
            <pivot>
                <field name="concept" type="row" />
                <field name="year" type="col" />
                <field name="total" type="measure" />
            </pivot>
        </field>
    </record>

    <record id="record_graph" model="ir.ui.view">
        <field name="model">l10n_co_exogena.record</field>
        <field name="arch" type="xml">
            <graph type="bar" stacked="0">
                <field name="concept" />
                <field name="year" />
                <field name="total" type="measure" />
            </graph>
        </field>
    </record>

    <record id="record_search" model="ir.ui.view">
        <field name="model">l10n_co_exogena.record</field>
        <field name="arch" type="xml">
            <search>
                <field name="name" filter_domain="['|', '|', ('name', 'ilike', self), ('number', 'ilike', self), ('second_name', 'ilike', self)]" />
                <field name="concept" />
                <filter name="pooled" string="Minor amounts" domain="[('is_pooled', '=', True)]" />
                <filter name="manual" string="With manual lines" domain="[('manual_total', '!=', 0)]" />
                <group>
                    <filter name="by_concept" string="Concept" context="{'group_by': 'concept'}" />
                    <filter name="by_name" string="Third party" context="{'group_by': 'name'}" />
                    <filter name="by_year" string="Tax year" context="{'group_by': 'year'}" />
                </group>
            </search>
        </field>
    </record>

    <record id="pooled_party_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.pooled.party</field>
        <field name="arch" type="xml">
            <list js_class="l10n_co_exogena_results" create="0" edit="0" delete="0" action="action_open_items" type="object">
                <field name="concept" />
                <field name="number" />
                <field name="name" />
                <field name="total" widget="l10n_co_exogena_figure" sum="Total" width="150px" />
            </list>
        </field>
    </record>
</odoo>

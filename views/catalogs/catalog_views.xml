<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="format_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.format</field>
        <field name="arch" type="xml">
            <list editable="bottom" create="0" delete="0">
                <field name="code" width="80px" />
                <field name="version" />
                <field name="name" />
                <field name="tax_years" />
                <field name="below_threshold" />
                <field name="threshold_uvt" invisible="not below_threshold" />
                <field name="threshold_from_year" widget="l10n_co_exogena_year" invisible="not below_threshold" />
            </list>
        </field>
    </record>
    <record id="format_action" model="ir.actions.act_window">
        <field name="name">Formats</field>
        <field name="res_model">l10n_co_exogena.format</field>
        <field name="view_mode">list</field>
    </record>

    <record id="concept_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.concept</field>
        <field name="arch" type="xml">
            <list editable="top">
                <field name="format_code" width="80px" />
                <field name="code" width="80px" />
                <field name="name" />
                <field name="from_year" widget="l10n_co_exogena_year" />
                <field name="to_year" widget="l10n_co_exogena_year" />
                <field name="under_filer" />
            </list>
        </field>
    </record>
    <record id="concept_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.concept</field>
        <field name="arch" type="xml">
            <form>
                <group>
                    <field name="format_code" />
                    <field name="code" />
                    <field name="name" />
                    <field name="from_year" widget="l10n_co_exogena_year" />
                    <field name="to_year" widget="l10n_co_exogena_year" />
                    <field name="under_filer" />
                </group>
            </form>
        </field>
    </record>
    <record id="concept_search" model="ir.ui.view">
        <field name="model">l10n_co_exogena.concept</field>
        <field name="arch" type="xml">
            <search>
                <field name="display_name" string="Concept" />
                <filter name="by_format" string="Format" context="{'group_by': 'format_code'}" />
            </search>
        </field>
    </record>
    <record id="concept_action" model="ir.actions.act_window">
        <field name="name">Concepts</field>
        <field name="res_model">l10n_co_exogena.concept</field>
        <field name="view_mode">list</field>
    </record>

    <record id="uvt_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.uvt</field>
        <field name="arch" type="xml">
            <list editable="top">
                <field name="year" widget="l10n_co_exogena_year" />
                <field name="value" />
            </list>
        </field>
    </record>
    <record id="uvt_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.uvt</field>
        <field name="arch" type="xml">
            <form>
                <group>
                    <field name="year" widget="l10n_co_exogena_year" />
                    <field name="value" />
                </group>
            </form>
        </field>
    </record>
    <record id="uvt_action" model="ir.actions.act_window">
        <field name="name">UVT values</field>
        <field name="res_model">l10n_co_exogena.uvt</field>
        <field name="view_mode">list</field>
    </record>

    <record id="municipality_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.municipality</field>
        <field name="arch" type="xml">
            <list editable="top">
                <field name="department_code" />
                <field name="department" />
                <field name="code" />
                <field name="name" />
                <field name="other_names" />
            </list>
        </field>
    </record>
    <record id="municipality_search" model="ir.ui.view">
        <field name="model">l10n_co_exogena.municipality</field>
        <field name="arch" type="xml">
            <search>
                <field name="display_name" string="Municipality" />
                <field name="department" />
            </search>
        </field>
    </record>
    <record id="municipality_action" model="ir.actions.act_window">
        <field name="name">Municipalities</field>
        <field name="res_model">l10n_co_exogena.municipality</field>
        <field name="view_mode">list</field>
    </record>

    <record id="country_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.country</field>
        <field name="arch" type="xml">
            <list editable="top">
                <field name="code" />
                <field name="name" />
                <field name="country_id" options="{'no_create': True}" />
            </list>
        </field>
    </record>
    <record id="country_action" model="ir.actions.act_window">
        <field name="name">Country codes</field>
        <field name="res_model">l10n_co_exogena.country</field>
        <field name="view_mode">list</field>
    </record>

    <record id="identification_type_list" model="ir.ui.view">
        <field name="model">l10n_latam.identification.type</field>
        <field name="priority">900</field>
        <field name="arch" type="xml">
            <list editable="bottom" create="0" delete="0">
                <field name="name" readonly="1" />
                <field name="country_id" readonly="1" />
                <field name="l10n_co_exogena_document_type" />
            </list>
        </field>
    </record>
    <record id="identification_type_action" model="ir.actions.act_window">
        <field name="name">Document types</field>
        <field name="res_model">l10n_latam.identification.type</field>
        <field name="view_mode">list</field>
        <field name="view_id" ref="identification_type_list" />
    </record>
</odoo>

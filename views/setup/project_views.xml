<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="project_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.project</field>
        <field name="arch" type="xml">
            <form>
                <div class="alert alert-info" role="status">
                    The addon has no concept list for format 2625. Enter the codes from DIAN's resolution as concepts,
                    then add a rule for the accounts of each. Amounts that the books do not hold go in manual lines.
                </div>
                <sheet>
                    <group>
                        <field name="code" />
                        <field name="name" />
                        <field name="company_id" groups="base.group_multi_company" options="{'no_create': True}" />
                    </group>
                    <separator string="Functional units or milestones" />
                    <field name="unit_ids">
                        <list editable="bottom">
                            <field name="code" />
                            <field name="name" />
                            <field name="analytic_account_id" options="{'no_quick_create': True}" />
                        </list>
                    </field>
                </sheet>
            </form>
        </field>
    </record>

    <record id="project_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.project</field>
        <field name="arch" type="xml">
            <list>
                <field name="code" />
                <field name="name" />
                <field name="unit_ids" widget="many2many_tags" />
                <field name="company_id" groups="base.group_multi_company" />
            </list>
        </field>
    </record>

    <record id="project_unit_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.project.unit</field>
        <field name="arch" type="xml">
            <form>
                <group>
                    <field name="project_id" />
                    <field name="code" />
                    <field name="name" />
                    <field name="analytic_account_id" options="{'no_quick_create': True}" />
                </group>
            </form>
        </field>
    </record>

    <record id="project_action" model="ir.actions.act_window">
        <field name="name">Projects (2625)</field>
        <field name="res_model">l10n_co_exogena.project</field>
        <field name="view_mode">list,form</field>
    </record>
</odoo>

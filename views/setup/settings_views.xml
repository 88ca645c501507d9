<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="settings_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.settings</field>
        <field name="arch" type="xml">
            <form create="0" delete="0" duplicate="0">
                <sheet>
                    <h1><field name="company_id" options="{'no_open': True}" /></h1>
                    <group>
                        <field name="yearly_format_ids" widget="many2many_tags" options="{'no_create': True}"
                            context="{'l10n_co_exogena_any_version': True}" />
                    </group>
                    <group>
                        <group string="How to report">
                            <field name="name_order" widget="radio" />
                            <field name="pools_minor_amounts" />
                            <p colspan="2" class="text-muted" invisible="not pools_minor_amounts">
                                A company that files only because it withholds may not pool: switch this off.
                            </p>
                            <field name="all_non_deductible" />
                            <field name="proposal_1011" placeholder="Proposed, unless I enter it" />
                            <field name="filer_kind" />
                        </group>
                        <group string="Formats that few companies file">
                            <field name="uses_contracts" />
                            <field name="uses_1014" />
                            <field name="uses_1034" />
                            <field name="uses_1647" />
                            <field name="uses_1775" />
                            <p colspan="2" class="text-warning" invisible="not uses_1775">
                                The legal basis of 1775 was repealed in 2016. Check that DIAN still asks you for it.
                            </p>
                            <field name="uses_2575" />
                            <field name="uses_2625" />
                            <p colspan="2" class="text-muted">Reload the page after saving to see their menus.</p>
                        </group>
                        <group string="On schedule">
                            <field name="prepares_due" />
                            <field name="generates_due" invisible="not prepares_due" />
                            <field name="responsible_id" invisible="not prepares_due" required="prepares_due" options="{'no_create': True}" />
                        </group>
                    </group>
                </sheet>
            </form>
        </field>
    </record>

    <record id="settings_action" model="ir.actions.server">
        <field name="name">Settings</field>
        <field name="model_id" ref="model_l10n_co_exogena_settings" />
        <field name="group_ids" eval="[Command.link(ref('group_manager'))]" />
        <field name="state">code</field>
        <field name="code">action = model.action_open()</field>
    </record>
</odoo>

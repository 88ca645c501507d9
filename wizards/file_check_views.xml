<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="file_check_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.file.check</field>
        <field name="priority">10</field>
        <field name="arch" type="xml">
            <form>
                <p>
                    Check Dmuisca XML files from any program before you send them. Add the files of one company, or a zip
                    that holds them. They are deleted once checked.
                </p>
                <field name="attachment_ids" widget="many2many_binary" string="Add files" options="{'accepted_file_extensions': '.xml,.zip'}" />
                <div class="text-muted"><field name="limits_note" /></div>
                <footer>
                    <button name="action_check" type="object" string="Check" class="btn-primary" data-hotkey="q" />
                    <button special="cancel" string="Cancel" data-hotkey="x" />
                </footer>
            </form>
        </field>
    </record>

    <record id="file_check_action" model="ir.actions.act_window">
        <field name="name">Check files</field>
        <field name="res_model">l10n_co_exogena.file.check</field>
        <field name="view_mode">form</field>
        <field name="view_id" ref="file_check_form" />
        <field name="target">new</field>
    </record>

    <record id="file_check_result_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.file.check</field>
        <field name="arch" type="xml">
            <form create="0" edit="0" delete="0">
                <header>
                    <button name="action_open_problems" type="object" string="Search the problems" class="btn-primary"
                        invisible="not error_count and not warning_count" />
                    <button name="%(file_check_action)d" type="action" string="Check other files" />
                </header>
                <div class="alert alert-success" role="status" invisible="error_count or warning_count">
                    No problem was found in these files.
                </div>
                <div class="alert alert-warning" role="status" invisible="error_count">
                    This check is the addon's own. It is not DIAN's validation: only MUISCA can accept a file.
                </div>
                <div class="alert alert-danger" role="alert" invisible="not error_count">
                    These files have errors. Correct them in the program that wrote the files, and check again.
                </div>
                <div class="alert alert-info" role="status" invisible="not cap_note"><field name="cap_note" /></div>
                <sheet>
                    <group>
                        <group><field name="file_count" /></group>
                        <group>
                            <field name="error_count" decoration-danger="error_count" />
                            <field name="warning_count" />
                        </group>
                    </group>
                    <notebook>
                        <page name="problems" string="Problems" invisible="not error_count and not warning_count">
                            <field name="problem_ids" />
                        </page>
                        <page name="files" string="Files"><field name="file_names" /></page>
                    </notebook>
                </sheet>
            </form>
        </field>
    </record>

    <record id="file_check_problem_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.file.check.problem</field>
        <field name="arch" type="xml">
            <list create="0" edit="0" delete="0" limit="80">
                <field name="severity" widget="badge" width="100px" decoration-danger="severity == 'error'" decoration-warning="severity == 'warning'" />
                <field name="file_name" width="310px" />
                <field name="position" width="80px" invisible="not position" />
                <field name="message" class="o_exogena_message" />
            </list>
        </field>
    </record>

    <record id="file_check_problem_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.file.check.problem</field>
        <field name="arch" type="xml">
            <form create="0" edit="0" delete="0">
                <sheet>
                    <group>
                        <field name="severity" />
                        <field name="file_name" invisible="not file_name" />
                        <field name="position" invisible="not position" />
                        <field name="message" />
                    </group>
                </sheet>
            </form>
        </field>
    </record>

    <record id="file_check_problem_search" model="ir.ui.view">
        <field name="model">l10n_co_exogena.file.check.problem</field>
        <field name="arch" type="xml">
            <search>
                <field name="message" />
                <field name="file_name" />
                <field name="position" />
                <filter name="errors" string="Errors" domain="[('severity', '=', 'error')]" />
                <filter name="warnings" string="Warnings" domain="[('severity', '=', 'warning')]" />
                <group><filter name="by_file" string="File" context="{'group_by': 'file_name'}" /></group>
            </search>
        </field>
    </record>
</odoo>

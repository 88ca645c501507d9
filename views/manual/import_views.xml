<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="import_problem_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.import.problem</field>
        <field name="arch" type="xml">
            <list create="0" edit="0" delete="0" limit="80">
                <field name="severity" widget="badge" width="100px" decoration-danger="severity == 'error'" decoration-warning="severity == 'warning'" />
                <field name="row_number" width="60px" invisible="not row_number" options="{'enable_formatting': False}" />
                <field name="column_title" width="220px" class="o_exogena_message" />
                <field name="message" class="o_exogena_message" />
            </list>
        </field>
    </record>

    <record id="import_problem_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.import.problem</field>
        <field name="arch" type="xml">
            <form create="0" edit="0" delete="0">
                <sheet>
                    <group>
                        <field name="severity" />
                        <field name="row_number" invisible="not row_number" />
                        <field name="column_title" invisible="not column_title" />
                        <field name="message" />
                    </group>
                </sheet>
            </form>
        </field>
    </record>

    <record id="import_problem_search" model="ir.ui.view">
        <field name="model">l10n_co_exogena.import.problem</field>
        <field name="arch" type="xml">
            <search>
                <field name="message" />
                <field name="column_title" />
                <field name="row_number" />
                <filter name="errors" string="Errors" domain="[('severity', '=', 'error')]" />
                <group><filter name="by_column" string="Column" context="{'group_by': 'column_title'}" /></group>
            </search>
        </field>
    </record>

    <record id="import_figure_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.import.figure</field>
        <field name="arch" type="xml">
            <list create="0" edit="0" delete="0" limit="80">
                <field name="name" class="o_exogena_message" />
                <field name="number" width="105px" optional="show" />
                <field name="concept" width="80px" />
                <field name="column_title" class="o_exogena_message" />
                <field name="books" width="115px" />
                <field name="others" width="115px" optional="show" />
                <field name="file" width="115px" />
                <field name="result" width="115px" decoration-bf="1" />
                <field name="effect" widget="badge" width="125px" decoration-warning="effect in ('added', 'emptied', 'other_concept')" />
            </list>
        </field>
    </record>

    <record id="import_figure_search" model="ir.ui.view">
        <field name="model">l10n_co_exogena.import.figure</field>
        <field name="arch" type="xml">
            <search>
                <field name="name" filter_domain="['|', ('name', 'ilike', self), ('number', 'ilike', self)]" />
                <field name="concept" />
                <field name="column_title" />
                <group><filter name="by_effect" string="Effect" context="{'group_by': 'effect'}" /></group>
            </search>
        </field>
    </record>

    <record id="import_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.import</field>
        <field name="arch" type="xml">
            <form duplicate="0">
                <header>
                    <button name="action_preview" type="object" string="Preview" class="btn-primary" invisible="state not in ('draft', 'undone') or queue_step" />
                    <button name="action_import" type="object" string="Import" class="btn-primary" invisible="state != 'preview' or error_count or queue_step" />
                    <button name="action_preview" type="object" string="Check again" class="btn-primary" invisible="state != 'preview' or not error_count or queue_step" />
                    <button name="action_preview" type="object" string="Check again" invisible="state != 'preview' or error_count or queue_step" />
                    <button name="action_undo" type="object" string="Undo the import" invisible="state != 'done'"
                        confirm="Its manual lines will be deleted, with any change made to them since." />
                    <button name="action_replace_books" type="object" string="Replace the books' figures" invisible="state != 'done' or mode == 'replace'"
                        confirm="The file's figures will take the place of the books' in the report. The books do not change." />
                    <button name="action_add_to_books" type="object" string="Add to the books' figures" invisible="state != 'done' or mode == 'add'"
                        confirm="The report will add the file's figures to the books'. What both hold will count twice." />
                    <button name="action_leave_queue" type="object" string="Cancel" invisible="not queue_step" />
                    <field name="state" widget="statusbar" statusbar_visible="draft,preview,done" />
                </header>
                <widget name="l10n_co_exogena_issue" />
                <div class="alert alert-info" role="status" invisible="not queue_mark">
                    <field name="queue_mark" widget="l10n_co_exogena_queue" class="d-inline" />
                    The work goes on in the background. You will be told when it is done.
                </div>
                <div class="alert alert-danger" role="alert" invisible="not failure">
                    <strong>It could not be finished.</strong> <field name="failure" />
                </div>
                <div class="alert alert-danger" role="alert" invisible="state != 'preview' or not error_count">
                    Nothing can be imported while there are errors. Correct them, upload the file anew, and check again.
                </div>
                <div class="alert alert-info" role="status" invisible="state != 'preview' or error_count or queue_step">
                    Nothing is imported yet. Look over the year, the totals and any warnings, then press Import.
                </div>
                <div class="alert alert-warning" role="status" invisible="state != 'preview' or error_count or queue_step or is_compared">
                    The file has not been compared with the books. Press Check again to compare it.
                </div>
                <div class="alert alert-success" role="status" invisible="state != 'done'">
                    Imported. The amounts enter the report the next time it is computed.
                </div>
                <div class="alert alert-info" role="status" invisible="state != 'undone'">
                    The lines were removed. Compute the report again to take them out of it.
                </div>
                <sheet>
                    <div class="oe_button_box" name="button_box">
                        <button name="action_open_lines" type="object" class="oe_stat_button" icon="fa-list" invisible="state != 'done'">
                            <field name="line_count" widget="statinfo" />
                        </button>
                        <button name="action_open_problems" type="object" class="oe_stat_button" icon="fa-search"
                            string="Search the problems" invisible="not error_count and not warning_count" />
                        <button name="action_open_figures" type="object" class="oe_stat_button" icon="fa-balance-scale"
                            string="Search the figures" invisible="not figure_ids" />
                    </div>
                    <h1 invisible="not tax_year">Tax year <field name="tax_year" class="w-auto" /></h1>
                    <group>
                        <group>
                            <field name="format_id" readonly="state == 'done'" placeholder="Choose one to get its template"
                                options="{'no_create': True, 'no_open': True}" />
                            <field name="template_url" widget="url" text="Download the template" invisible="not format_id or state == 'done'" />
                            <field name="date" readonly="state == 'done'" options="{'numeric': True}" />
                            <field name="reason" readonly="state == 'done'" placeholder="e.g. Payroll kept in another program" />
                            <field name="mode" widget="radio" required="file and state != 'done'" readonly="state == 'done'" />
                            <field name="file" filename="file_name" readonly="state == 'done'" options="{'accepted_file_extensions': '.xlsx,.xlsm,.xls,.ods,.csv,.txt,.tsv'}" />
                            <field name="file_name" invisible="1" /> <!-- The upload fills it in. -->
                            <field name="company_id" readonly="state == 'done'" groups="base.group_multi_company" options="{'no_create': True}" />
                        </group>
                        <group invisible="not queue_step">
                            <field name="queue_step" />
                            <field name="progress" widget="progressbar" />
                        </group>
                        <group invisible="state not in ('preview', 'done') or queue_step">
                            <field name="row_count" />
                            <field name="matched_count" invisible="not matched_count and not unmatched_count" />
                            <field name="unmatched_count" invisible="not matched_count and not unmatched_count" />
                            <field name="error_count" decoration-danger="error_count" />
                            <field name="warning_count" />
                            <field name="create_uid" invisible="state != 'done'" options="{'no_open': True}" />
                            <field name="imported_on" invisible="not imported_on" />
                        </group>
                    </group>
                    <div class="text-muted" invisible="state in ('preview', 'done')"><field name="limits_note" /></div>
                    <div class="text-muted" invisible="state not in ('preview', 'done') or not columns_note"><field name="columns_note" /></div>
                    <notebook invisible="state not in ('preview', 'done')">
                        <page name="problems" string="Problems" invisible="not error_count and not warning_count">
                            <field name="problem_ids" />
                        </page>
                        <page name="figures" string="Books and file" invisible="not is_compared">
                            <p class="text-muted" invisible="figure_ids">
                                The books have no figure that this file changes, so the result is the file's.
                            </p>
                            <field name="figure_ids" invisible="not figure_ids">
                                <list no_open="1" limit="80">
                                    <field name="name" width="260px" class="o_exogena_message" column_invisible="parent.format_code == '1011'" />
                                    <field name="concept" width="80px" column_invisible="parent.format_code in ('1005', '1006', '1010', '2276')" />
                                    <field name="column_title" class="o_exogena_message" />
                                    <field name="books" width="125px" />
                                    <field name="others" width="150px" column_invisible="not parent.has_other_lines" />
                                    <field name="file" width="125px" />
                                    <field name="result" width="125px" decoration-bf="1" />
                                    <field name="effect" widget="badge" width="125px" decoration-warning="effect in ('added', 'emptied', 'other_concept')" />
                                </list>
                            </field>
                            <p class="text-muted" invisible="not figure_ids">
                                Only the third parties that are in both the books and the file are listed, as they stood when compared.
                            </p>
                        </page>
                        <page name="totals" string="Totals" invisible="not row_count">
                            <field name="total_ids">
                                <list no_open="1" limit="200" decoration-bf="not concept">
                                    <field name="column_title" />
                                    <field name="concept" width="100px" />
                                    <field name="total" width="180px" />
                                </list>
                            </field>
                        </page>
                        <page name="rows" string="Rows" invisible="not row_count">
                            <field name="row_ids">
                                <list no_open="1" limit="80">
                                    <field name="row_number" width="60px" options="{'enable_formatting': False}" />
                                    <field name="concept" width="90px" />
                                    <field name="document_type" width="150px" column_invisible="parent.format_code in ('1011', '2625')" />
                                    <field name="number" width="130px" />
                                    <field name="name" />
                                    <field name="contact" />
                                    <field name="second_name" column_invisible="parent.format_code != '1647'" />
                                    <field name="second_contact" column_invisible="parent.format_code != '1647'" />
                                    <field name="total" width="160px" />
                                </list>
                            </field>
                        </page>
                        <page name="columns" string="Columns" invisible="not column_ids">
                            <p class="text-muted" invisible="state == 'done'">
                                To have a column read as another, or left out, choose so here and press Check again. Columns that are read as the same amount add up.
                            </p>
                            <field name="column_ids" readonly="state == 'done' or queue_step">
                                <list editable="bottom" create="0" delete="0" limit="256" decoration-warning="sample and not target_id">
                                    <field name="letter" width="80px" />
                                    <field name="title" class="o_exogena_message" />
                                    <field name="sample" />
                                    <field name="target_id" class="o_exogena_message" domain="[('import_id', '=', parent.id)]"
                                        options="{'no_create': True, 'no_open': True}" />
                                </list>
                            </field>
                        </page>
                    </notebook>
                </sheet>
            </form>
        </field>
    </record>

    <record id="import_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.import</field>
        <field name="arch" type="xml">
            <list import="0" duplicate="0" decoration-muted="state == 'undone'">
                <field name="format_id" />
                <field name="tax_year" />
                <field name="date" options="{'numeric': True}" optional="hide" />
                <field name="reason" />
                <field name="file_name" />
                <field name="mode" optional="show" />
                <field name="row_count" />
                <field name="create_uid" />
                <field name="company_id" groups="base.group_multi_company" optional="hide" />
                <field name="state" widget="badge" decoration-success="state == 'done'" decoration-info="state == 'preview'" />
            </list>
        </field>
    </record>

    <record id="import_action" model="ir.actions.act_window">
        <field name="name">Import manual lines</field>
        <field name="res_model">l10n_co_exogena.import</field>
        <field name="view_mode">list,form</field>
        <field name="help" type="html">
            <p class="o_view_nocontent_smiling_face">Bring in amounts that the books do not hold, from Excel or CSV.</p>
            <p>Payroll kept elsewhere, or the months before Odoo. Press New to get a template.</p>
        </field>
    </record>
</odoo>

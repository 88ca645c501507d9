<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="filing_last_year_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.filing</field>
        <field name="priority">90</field>
        <field name="arch" type="xml">
            <form create="0" edit="0" delete="0" duplicate="0">
                <header>
                    <button name="action_ask_earlier_files" type="object" string="Load last year's XML files" />
                </header>
                <div class="alert alert-warning" role="alert" invisible="compare_state != 'waiting'">
                    Some reports are not computed or are out of date, so these totals may change.
                </div>
                <sheet>
                    <p invisible="total_change_ids or last_year_remarks">
                        Last year was not filed from here. Load the XML files that the other program made, to see both years side by side.
                    </p>
                    <div class="alert alert-info" role="status" invisible="not last_year_remarks"><field name="last_year_remarks" class="mb-0" /></div>
                    <notebook invisible="not total_change_ids and not earlier_file_ids">
                        <page name="totals" string="By format and concept">
                            <field name="total_change_ids" class="o_exogena_short">
                                <list no_open="1" limit="500" decoration-bf="not before or not now">
                                    <field name="format_code" width="70px" />
                                    <field name="concept" class="o_exogena_message" />
                                    <field name="column_name" class="o_exogena_message" />
                                    <field name="before" digits="[24, 0]" width="120px" />
                                    <field name="now" digits="[24, 0]" width="120px" />
                                    <field name="change" digits="[24, 0]" width="120px" />
                                    <field name="percent" width="100px" class="text-end" />
                                    <field name="source" optional="hide" />
                                </list>
                            </field>
                        </page>
                        <page name="parties" string="Large third parties">
                            <p class="text-muted">Those with at least 1% of their format in either year, that came, went or changed their main concept.</p>
                            <field name="party_change_ids" class="o_exogena_short o_exogena_titles">
                                <list no_open="1" limit="500">
                                    <field name="format_code" width="70px" />
                                    <field name="kind" widget="badge" width="140px" decoration-warning="kind != 'came'" />
                                    <field name="number" width="110px" />
                                    <field name="name" />
                                    <field name="concepts_before" class="o_exogena_message" width="130px" />
                                    <field name="concepts_now" class="o_exogena_message" width="130px" />
                                    <field name="before" digits="[24, 0]" width="120px" />
                                    <field name="now" digits="[24, 0]" width="120px" />
                                </list>
                            </field>
                        </page>
                        <page name="files" string="Files that you loaded" invisible="not earlier_file_ids">
                            <field name="earlier_file_ids" class="o_exogena_short">
                                <list no_open="1" limit="200">
                                    <field name="name" />
                                    <field name="format_code" />
                                    <field name="version" />
                                    <field name="is_replacement" />
                                    <field name="record_count" />
                                    <button name="action_remove" type="object" string="Remove" />
                                </list>
                            </field>
                        </page>
                    </notebook>
                </sheet>
            </form>
        </field>
    </record>
</odoo>

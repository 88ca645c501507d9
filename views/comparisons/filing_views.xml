<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="filing_comparison_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.filing</field>
        <field name="priority">90</field>
        <field name="arch" type="xml">
            <form class="o_exogena_comparison" create="0" delete="0" duplicate="0">
                <header>
                    <button name="action_confirm_comparison" type="object" string="Save and continue" class="btn-primary" />
                    <button name="action_download_working_paper" type="object" string="Working paper" context="{'l10n_co_exogena_asks': True}" />
                </header>
                <div class="alert alert-warning" role="alert" invisible="compare_state != 'waiting'">
                    Some reports are not computed or are out of date, so these totals may change.
                </div>
                <sheet>
                    <p class="text-muted">Each check is optional. None changes a file or the books, and a difference is never an error.</p>
                    <div name="checks" class="o_exogena_checks">
                        <div name="documents" class="o_exogena_check">
                            <h4>Electronic documents</h4>
                            <p>Catches a bill that was never booked, was booked twice or for another amount, or that DIAN does not have.</p>
                            <field name="documents_summary" class="text-muted" />
                            <div class="o_exogena_check_buttons">
                                <button name="action_open_documents" type="object" string="Compare with DIAN's list" class="btn-secondary" />
                            </div>
                        </div>
                        <div name="returns" class="o_exogena_check">
                            <h4>The tax returns</h4>
                            <p>Catches a withholding, VAT or income that a return has and the files lack, or the other way round, and its month.</p>
                            <field name="returns_summary" class="text-muted" invisible="not returns_summary" />
                            <div class="o_exogena_check_buttons">
                                <button name="action_open_return" type="object" args='["350"]' string="Form 350" class="btn-secondary" />
                                <button name="action_open_return" type="object" args='["300"]' string="Form 300" class="btn-secondary" />
                                <button name="action_open_return" type="object" args='["110"]' string="Form 110" class="btn-secondary" />
                            </div>
                        </div>
                        <div name="last_year" class="o_exogena_check">
                            <h4>Last year</h4>
                            <p>Catches a concept that jumped or vanished, and a large third party that is missing or under another concept.</p>
                            <field name="last_year_summary" class="text-muted" />
                            <div class="o_exogena_check_buttons">
                                <button name="action_open_last_year" type="object" string="Compare with last year" class="btn-secondary" />
                            </div>
                        </div>
                    </div>
                    <p>Open a form above to type or paste each period. For a quick check, type only the year's sum here.</p>
                    <div class="alert alert-info" role="status" invisible="not returns_remarks"><field name="returns_remarks" class="mb-0" /></div>
                    <field name="comparison_ids" class="o_exogena_short">
                        <list editable="bottom" create="0" delete="0" limit="80" decoration-muted="status == 'empty'">
                            <field name="tax_return" width="80px" />
                            <field name="figure" class="o_exogena_message" width="230px" />
                            <field name="boxes" optional="hide" />
                            <field name="formats" width="90px" optional="hide" />
                            <field name="reported" widget="l10n_co_exogena_figure" width="115px" />
                            <field name="is_typed" column_invisible="1" />
                            <field name="is_from_grid" column_invisible="1" />
                            <field name="in_returns" column_invisible="1" />
                            <field name="declared" widget="l10n_co_exogena_box" width="140px" readonly="is_from_grid" />
                            <field name="difference" width="110px" invisible="not difference" decoration-danger="status == 'differs'"
                                decoration-bf="status == 'differs'" decoration-muted="status == 'matches'" />
                            <field name="status" widget="badge" width="115px" invisible="status == 'empty'" decoration-success="status == 'matches'"
                                decoration-danger="status == 'differs'" decoration-warning="status == 'incomplete'"
                                decoration-info="status in ('explained', 'cancels')" />
                            <field name="where" width="110px" />
                            <button name="action_open" type="object" string="Detail" width="70px" />
                            <field name="note" class="o_exogena_input" />
                        </list>
                    </field>
                </sheet>
            </form>
        </field>
    </record>
</odoo>

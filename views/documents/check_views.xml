<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="document_check_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.document.check</field>
        <field name="arch" type="xml">
            <form create="0" edit="0" delete="0" duplicate="0" class="o_exogena_documents">
                <header>
                    <button name="action_upload" type="object" string="Load DIAN's list" class="btn-primary" invisible="upload_ids" />
                    <button name="action_match" type="object" string="Match with the books" class="btn-primary"
                        invisible="not upload_ids or not is_outdated" />
                    <button name="action_open_year" type="object" string="Continue" class="btn-primary" invisible="not upload_ids or is_outdated" />
                    <button name="action_upload" type="object" string="Load another list" invisible="not upload_ids" />
                    <button name="action_match" type="object" string="Match again" invisible="not upload_ids or is_outdated" />
                    <button name="action_open_year" type="object" string="Back to the year" invisible="upload_ids and not is_outdated" />
                </header>
                <div class="alert alert-warning" role="status" invisible="not upload_ids or not is_outdated or not matched_on">
                    The books or the lists have changed since they were matched.
                </div>
                <sheet>
                    <div invisible="upload_ids">
                        <h3>Find what DIAN would find</h3>
                        <p>DIAN sets the exógena against every electronic invoice that the company issued or received. Its list shows a bill that was never booked, or was booked twice, for another amount, or under another third party.</p>
                        <p>In DIAN's invoicing portal, download the list of the year's documents, both issued and received. Load the workbooks, or their zips, as they come. Nothing changes in the books or in the files.</p>
                    </div>
                    <div class="row mb-3" invisible="not upload_ids">
                        <div class="col-md-6">
                            <label for="coverage" class="fw-bold" />
                            <field name="coverage" class="d-block mb-0" />
                            <field name="caution" class="d-block mb-0 text-muted" invisible="not caution" />
                        </div>
                        <div class="col-md-6 d-flex flex-wrap gap-2 align-items-start justify-content-md-end" invisible="not matched_on">
                            <button name="action_open_differences" type="object" class="btn-secondary">
                                <field name="open_count" class="d-block fs-2 mb-0" /><span>Differences left</span>
                            </button>
                            <button name="action_open_explained" type="object" class="btn-secondary" invisible="not explained_count">
                                <field name="explained_count" class="d-block fs-2 mb-0" /><span>Explained</span>
                            </button>
                            <button name="action_open_matched" type="object" class="btn-secondary">
                                <field name="matched_count" class="d-block fs-2 mb-0" /><span>Documents that match</span>
                            </button>
                            <button name="action_open_unknown" type="object" class="btn-secondary" invisible="not unknown_count">
                                <field name="unknown_count" class="d-block fs-2 mb-0" /><span>Of an unknown type</span>
                            </button>
                        </div>
                    </div>
                    <div class="alert alert-success" role="status" invisible="not upload_ids or is_outdated or open_count">
                        No difference is left in the months that are covered.
                    </div>
                    <field name="difference_ids" class="o_exogena_short" invisible="not upload_ids or not open_count">
                        <list limit="40" no_open="1">
                            <field name="party" class="o_exogena_message" width="170px" />
                            <field name="result" widget="badge" width="140px" decoration-warning="True" />
                            <field name="number" class="o_exogena_message" width="100px" />
                            <field name="date" width="85px" options="{'numeric': True}" />
                            <field name="listed_total" width="105px" invisible="not document_count" />
                            <field name="booked_total" width="125px" invisible="not entry_names" />
                            <field name="effect" class="o_exogena_message" />
                            <field name="entry_names" column_invisible="1" />
                            <field name="document_count" column_invisible="1" />
                            <button name="action_open_entries" type="object" title="Open the entry" icon="fa-external-link" width="32px"
                                invisible="not entry_names" />
                            <button name="action_match_by_hand" type="object" title="Match by hand" icon="fa-link" width="32px" />
                            <button name="action_explain" type="object" string="Explain" class="btn-link" width="70px" />
                        </list>
                    </field>
                    <p class="text-muted" invisible="open_count &lt;= 400">Only the largest are here. Differences left opens them all.</p>
                    <separator string="Files" invisible="not upload_ids" />
                    <field name="upload_ids" class="o_exogena_short" invisible="not upload_ids">
                        <list no_open="1">
                            <field name="file_name" width="260px" />
                            <field name="summary" class="o_exogena_message" />
                            <button name="action_remove" type="object" string="Remove" class="btn-link" width="70px"
                                context="{'l10n_co_exogena_document_check_id': parent.id}"
                                confirm="Its documents will leave the matching, unless another file has them too." />
                        </list>
                    </field>
                </sheet>
            </form>
        </field>
    </record>

    <record id="document_upload_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.document.upload</field>
        <field name="arch" type="xml">
            <form>
                <p>Choose a workbook from DIAN's portal, or a zip of one or more. Files may overlap: each document counts once.</p>
                <group>
                    <field name="company_id" invisible="1" />
                    <field name="file_name" invisible="1" />
                    <field name="file" filename="file_name" required="1" />
                </group>
                <footer>
                    <button name="action_load_and_match" type="object" string="Load" class="btn-primary" />
                    <button special="cancel" string="Cancel" />
                </footer>
            </form>
        </field>
    </record>

    <record id="document_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.document</field>
        <field name="arch" type="xml">
            <list>
                <field name="title" />
                <field name="prefix" />
                <field name="folio" />
                <field name="date" options="{'numeric': True}" />
                <field name="party_number" />
                <field name="party_name" />
                <field name="vat" />
                <field name="total" />
                <field name="direction" optional="hide" />
                <field name="currency" optional="hide" />
                <field name="code" optional="hide" />
            </list>
        </field>
    </record>
</odoo>

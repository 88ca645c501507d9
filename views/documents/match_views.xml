<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="document_match_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.document.match</field>
        <field name="arch" type="xml">
            <list create="0" delete="0" editable="bottom" multi_edit="1">
                <field name="party" class="o_exogena_message" width="160px" />
                <field name="party_number" optional="hide" />
                <field name="result" widget="badge" width="140px" decoration-success="result == 'matched'"
                    decoration-warning="result != 'matched' and not note" />
                <field name="kind" optional="hide" />
                <field name="number" class="o_exogena_message" width="100px" />
                <field name="date" width="85px" options="{'numeric': True}" />
                <field name="listed_total" width="105px" invisible="not document_count" />
                <field name="booked_total" width="125px" invisible="not entry_names" />
                <field name="entry_names" optional="hide" />
                <field name="way" optional="hide" />
                <field name="code" optional="hide" />
                <field name="size" optional="hide" />
                <field name="effect" class="o_exogena_message" />
                <field name="note" class="o_exogena_message" width="170px" readonly="result == 'matched'" />
                <button name="action_open_entries" type="object" title="Open the entry" icon="fa-external-link" width="24px"
                    invisible="not entry_names" />
                <button name="action_match_by_hand" type="object" title="Match by hand" icon="fa-link" width="24px" invisible="way == 'hand'" />
                <button name="action_unmatch" type="object" title="Undo the match by hand" icon="fa-chain-broken" width="24px"
                    invisible="way != 'hand'" />
            </list>
        </field>
    </record>

    <record id="document_match_search" model="ir.ui.view">
        <field name="model">l10n_co_exogena.document.match</field>
        <field name="arch" type="xml">
            <search>
                <field name="party_name" string="Third party"
                    filter_domain="['|', ('party_name', 'ilike', self), ('party_number', 'ilike', self)]" />
                <field name="number" />
                <field name="entry_names" />
                <field name="code" />
                <filter name="open" string="Differences left" domain="[('result', '!=', 'matched'), ('note', '=', False)]" />
                <filter name="explained" string="Explained" domain="[('note', '!=', False)]" />
                <filter name="matched" string="Matched" domain="[('result', '=', 'matched')]" />
                <filter name="by_hand" string="By hand" domain="[('way', '=', 'hand')]" />
                <separator />
                <filter name="purchases" string="Purchases" domain="[('kind', 'in', ['purchase', 'purchase_return'])]" />
                <filter name="sales" string="Sales" domain="[('kind', 'in', ['sale', 'sale_return'])]" />
                <group>
                    <filter name="by_result" string="Result" context="{'group_by': 'result'}" />
                    <filter name="by_party" string="Identification" context="{'group_by': 'party_number'}" />
                    <filter name="by_month" string="Month" context="{'group_by': 'date:month'}" />
                </group>
            </search>
        </field>
    </record>

    <record id="document_match_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.document.match</field>
        <field name="arch" type="xml">
            <form create="0" delete="0">
                <h4><field name="party" class="w-auto me-2" /><field name="result" widget="badge" decoration-warning="True" /></h4>
                <field name="effect" />
                <group>
                    <group string="At DIAN" invisible="not document_count">
                        <field name="number" />
                        <field name="party_number" />
                        <field name="date" options="{'numeric': True}" />
                        <field name="listed_total" string="Total" />
                        <field name="listed_vat" string="VAT" />
                        <button name="action_open_documents" type="object" string="See the documents" class="btn-link p-0" colspan="2"
                            invisible="document_count &lt; 2" />
                    </group>
                    <group string="In the books" invisible="not entry_names">
                        <field name="entry_names" />
                        <field name="booked_party" string="Third party" />
                        <field name="booked_on" string="Date" options="{'numeric': True}" />
                        <field name="booked_total" string="Total" />
                        <field name="booked_vat" string="VAT" />
                    </group>
                </group>
                <field name="code" class="text-muted text-break small" invisible="not code" />
                <label for="note" class="fw-bold d-block" />
                <field name="note" default_focus="1" placeholder="Why it is right as it stands. It goes in the working paper." />
                <footer>
                    <button special="save" string="Save" class="btn-primary" />
                    <button special="cancel" string="Cancel" />
                </footer>
            </form>
        </field>
    </record>

    <record id="document_link_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.document.link</field>
        <field name="arch" type="xml">
            <form>
                <p>Choose the documents and the entries that go together. Their amounts, third party and year are still compared.</p>
                <group>
                    <field name="document_ids" widget="many2many_tags" domain="document_domain" options="{'no_create': True}" />
                    <field name="move_ids" widget="many2many_tags" domain="move_domain" options="{'no_create': True}"
                        context="{'input_full_display_name': True}" />
                </group>
                <div class="d-flex gap-2"><field name="shows_all" class="w-auto" /><label for="shows_all" /></div>
                <footer>
                    <button name="action_confirm" type="object" string="Match them" class="btn-primary" />
                    <button special="cancel" string="Cancel" />
                </footer>
            </form>
        </field>
    </record>
</odoo>

<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="question_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.question</field>
        <field name="arch" type="xml">
            <form>
                <div class="alert alert-warning" role="status"><field name="text" class="mb-0" /></div>
                <field name="choice_ids">
                    <list no_open="1" class="o_exogena_short" decoration-bf="is_reported">
                        <button name="action_choose" type="object" string="Choose" class="btn-secondary" width="90px" />
                        <field name="name" width="340px" />
                        <field name="effect" class="o_exogena_message" />
                        <field name="is_reported" column_invisible="1" />
                    </list>
                </field>
                <group invisible="not takes_party"><field name="party_id" placeholder="Only if they are all one third party's" options="{'no_quick_create': True}" /></group>
                <div invisible="not line_ids">
                    <p class="text-muted mb-0">If they differ, give some third parties their own answer first. The one that you choose above is for the rest.</p>
                    <field name="line_ids">
                        <list editable="bottom" create="0" delete="0" limit="10" class="o_exogena_short">
                            <field name="question_id" column_invisible="1" />
                            <field name="partner_id" options="{'no_open': True}" />
                            <field name="amount" width="140px" />
                            <field name="choice_id" options="{'no_create': True, 'no_open': True}" />
                        </list>
                    </field>
                </div>
                <separator string="Evidence" invisible="not evidence and not example_id" />
                <field name="evidence" invisible="not evidence" />
                <div class="d-flex gap-2 text-muted" invisible="not example_id">
                    <label for="count" invisible="not count" /><field name="count" class="w-auto me-3" invisible="not count" />
                    <label for="example_id" /><field name="example_id" class="w-auto" options="{'no_open': True}" />
                </div>
                <field name="item_ids" invisible="not example_id" readonly="1">
                    <list limit="6" no_open="1" class="o_exogena_short">
                        <field name="account_id" />
                        <field name="partner_id" />
                        <field name="name" />
                        <field name="company_currency_id" column_invisible="1" />
                        <field name="debit" width="160px" />
                        <field name="credit" width="160px" />
                    </list>
                </field>
                <p class="text-muted mb-0">An answer also holds for later entries and years. Undo it in Data, Answers.</p>
                <footer>
                    <button name="action_next" type="object" string="Next question" invisible="not is_in_turn" data-hotkey="q" />
                    <button name="action_next" type="object" string="Save" invisible="is_in_turn or not line_ids" data-hotkey="q" />
                    <button name="action_open_entries" type="object" string="Open the entries" invisible="not count" />
                    <button special="cancel" string="Close" data-hotkey="x" />
                </footer>
            </form>
        </field>
    </record>
</odoo>

<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="certificate_wizard_form" model="ir.ui.view">
        <field name="model">l10n_co_exogena.certificate.wizard</field>
        <field name="arch" type="xml">
            <form create="0" delete="0" duplicate="0">
                <header>
                    <button name="action_stop" type="object" string="Stop" invisible="not queue_step" />
                    <button name="action_list" type="object" string="See who gets one" class="btn-primary" invisible="is_listed or queue_step" />
                    <button name="action_issue" type="object" string="Issue them" class="btn-primary" context="{'l10n_co_exogena_as_listed': True}"
                        invisible="not is_listed or queue_step or not pending_count" />
                    <button name="action_download" type="object" string="Download" class="btn-primary"
                        invisible="not is_listed or queue_step or pending_count or not issued_count" />
                    <button name="action_download" type="object" string="Download those issued"
                        invisible="not is_listed or queue_step or not pending_count or not issued_count" />
                    <button name="action_send" type="object" string="Send by email" invisible="not is_listed or queue_step or not issued_count" />
                    <button name="action_download_worksheet" type="object" string="ICA worksheet" invisible="not is_listed or queue_step or kind != 'ica'" />
                </header>
                <div class="alert alert-info" role="status" invisible="not queue_mark">
                    <field name="queue_mark" widget="l10n_co_exogena_queue" class="d-inline" />
                    <span>The work goes on in the background. You can leave this screen.</span>
                    <field name="progress" widget="progressbar" invisible="queue_step != 'issuing'" />
                </div>
                <div class="alert alert-danger" role="alert" invisible="not failure or queue_step"><field name="failure" class="mb-0" /></div>
                <div class="alert alert-warning" role="alert" invisible="not is_listed or not general_note">
                    <strong>This may bear on any third party:</strong>
                    <field name="general_note" class="mb-0" />
                    <button name="action_open_general" type="object" string="Open" class="btn-link p-0" />
                </div>
                <sheet>
                    <group>
                        <group>
                            <field name="kind" widget="radio" options="{'horizontal': True}" readonly="queue_step" />
                            <field name="year" options="{'enable_formatting': False}" invisible="period == 'other'" readonly="queue_step" />
                            <field name="period" required="1" readonly="queue_step" />
                            <field name="date_from" options="{'numeric': True}" invisible="period != 'other'" readonly="queue_step" />
                            <field name="date_to" options="{'numeric': True}" invisible="period != 'other'" readonly="queue_step" />
                            <field name="company_id" groups="base.group_multi_company" options="{'no_create': True}" readonly="queue_step" />
                        </group>
                        <group>
                            <field name="partner_ids" widget="many2many_tags" placeholder="Everyone" options="{'no_create': True}" readonly="queue_step" />
                            <field name="move_id" invisible="not move_id or kind == 'labour'" options="{'no_create': True}" readonly="queue_step" />
                            <field name="city" placeholder="The company's" invisible="kind != 'income'" readonly="queue_step" />
                            <field name="declared_on" invisible="kind != 'income'" readonly="queue_step" />
                            <field name="replaces_outdated" invisible="not is_listed or not outdated_count" readonly="queue_step" />
                        </group>
                    </group>
                    <div invisible="not is_listed">
                        <field name="summary" class="fw-bold mb-0" invisible="not summary" />
                        <p invisible="summary">The books hold nothing to certify for this kind and period.</p>
                        <field name="deadline_note" class="text-muted mb-0" invisible="not deadline_note" />
                        <field name="draft_ids" invisible="not summary">
                            <list no_open="1" limit="40" class="o_exogena_short">
                                <field name="state" widget="badge" width="120px" decoration-danger="state == 'stopped'" decoration-info="state == 'ready'"
                                    decoration-warning="state in ('doubt', 'outdated')" decoration-success="state == 'issued'" />
                                <field name="name" class="o_exogena_message" width="230px" />
                                <field name="number" width="110px" />
                                <field name="municipality" width="130px" column_invisible="parent.kind != 'ica'" />
                                <field name="total" width="130px" />
                                <field name="withheld" width="120px" />
                                <field name="note" class="o_exogena_message" />
                                <field name="certificate_id" column_invisible="1" />
                                <button name="action_open" type="object" string="Open" class="btn-link" invisible="not note and not certificate_id" />
                            </list>
                        </field>
                    </div>
                </sheet>
            </form>
        </field>
    </record>

    <record id="certificate_wizard_action" model="ir.actions.server">
        <field name="name">Issue certificates</field>
        <field name="model_id" ref="model_l10n_co_exogena_certificate_wizard" />
        <field name="group_ids" eval="[Command.link(ref('group_user'))]" />
        <field name="state">code</field>
        <field name="code">action = model.action_start()</field>
    </record>
</odoo>

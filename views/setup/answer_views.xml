<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="answer_list" model="ir.ui.view">
        <field name="model">l10n_co_exogena.answer</field>
        <field name="arch" type="xml">
            <list create="0" edit="0">
                <field name="question" class="o_exogena_message" />
                <field name="about" class="o_exogena_message" optional="hide" />
                <field name="partner_id" width="180px" />
                <field name="title" class="o_exogena_message" width="220px" />
                <field name="create_uid" string="Answered by" width="140px" />
                <field name="create_date" string="Date" widget="date" width="100px" />
                <field name="company_id" groups="base.group_multi_company" optional="hide" />
                <button name="action_undo" type="object" string="Undo" icon="fa-undo" class="btn-link" />
            </list>
        </field>
    </record>

    <record id="answer_search" model="ir.ui.view">
        <field name="model">l10n_co_exogena.answer</field>
        <field name="arch" type="xml">
            <search>
                <field name="question" />
                <field name="account_id" />
                <field name="partner_id" />
            </search>
        </field>
    </record>

    <record id="answer_action" model="ir.actions.act_window">
        <field name="name">Answers</field>
        <field name="res_model">l10n_co_exogena.answer</field>
        <field name="view_mode">list</field>
        <field name="help" type="html">
            <p class="o_view_nocontent_smiling_face">No question has been answered yet. The year's screen asks them once its reports are computed.</p>
        </field>
    </record>
</odoo>

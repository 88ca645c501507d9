<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <record id="working_year_own_rule" model="ir.rule">
        <field name="name">Exógena working year: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_working_year" />
        <field name="domain_force">[('user_id', '=', user.id), ('filing_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="year_issue_company_rule" model="ir.rule">
        <field name="name">Exógena year issue: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_year_issue" />
        <field name="domain_force">[('filing_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="acceptance_company_rule" model="ir.rule">
        <field name="name">Exógena acceptance: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_acceptance" />
        <field name="domain_force">[('filing_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="comparison_company_rule" model="ir.rule">
        <field name="name">Exógena comparison: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_comparison" />
        <field name="domain_force">[('filing_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="acceptance_wizard_own_rule" model="ir.rule">
        <field name="name">Exógena acceptance wizard: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_acceptance_wizard" />
        <field name="domain_force">[('create_uid', '=', user.id)]</field>
    </record>
    <record id="filed_wizard_own_rule" model="ir.rule">
        <field name="name">Exógena filed wizard: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_filed_wizard" />
        <field name="domain_force">[('create_uid', '=', user.id)]</field>
    </record>
    <record id="filed_wizard_line_own_rule" model="ir.rule">
        <field name="name">Exógena filed wizard line: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_filed_wizard_line" />
        <field name="domain_force">[('create_uid', '=', user.id)]</field>
    </record>
    <record id="answer_company_rule" model="ir.rule">
        <field name="name">Exógena answer: the user's companies</field>
        <field name="model_id" ref="model_l10n_co_exogena_answer" />
        <field name="domain_force">[('company_id', 'in', company_ids)]</field>
    </record>
    <record id="question_own_rule" model="ir.rule">
        <field name="name">Exógena question: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_question" />
        <field name="domain_force">[('create_uid', '=', user.id), ('filing_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="question_choice_own_rule" model="ir.rule">
        <field name="name">Exógena question's answers: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_question_choice" />
        <field name="domain_force">[('create_uid', '=', user.id), ('question_id.filing_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="question_party_own_rule" model="ir.rule">
        <field name="name">Exógena question's third parties: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_question_party" />
        <field name="domain_force">[('create_uid', '=', user.id), ('question_id.filing_id.company_id', 'in', company_ids)]</field>
    </record>
    <record id="pattern_own_rule" model="ir.rule">
        <field name="name">Exógena pattern: the user's own</field>
        <field name="model_id" ref="model_l10n_co_exogena_pattern" />
        <field name="domain_force">[('create_uid', '=', user.id), ('filing_id.company_id', 'in', company_ids)]</field>
    </record>
</odoo>

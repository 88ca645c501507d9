<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <template id="portal_my_home" inherit_id="portal.portal_my_home" priority="40">
        <div id="portal_common_category" position="inside">
            <t t-call="portal.portal_docs_entry">
                <t t-set="icon" t-value="'/account/static/src/img/bill.svg'" />
                <t t-set="title">Withholding certificates</t>
                <t t-set="url" t-value="'/my/certificates'" />
                <t t-set="text">Download your tax certificates</t>
                <t t-set="placeholder_count" t-value="'l10n_co_exogena_certificate_count'" />
            </t>
        </div>
    </template>

    <template id="portal_breadcrumbs" inherit_id="portal.portal_breadcrumbs" priority="40">
        <xpath expr="//ol[hasclass('o_portal_submenu')]" position="inside">
            <li t-if="page_name == 'l10n_co_exogena'" class="breadcrumb-item active">Withholding certificates</li>
        </xpath>
    </template>

    <template id="portal_certificates">
        <t t-call="portal.portal_layout">
            <p t-if="not certificates" class="alert alert-info">You have no certificates yet.</p>
            <t t-if="certificates" t-call="portal.portal_table">
                <thead>
                    <tr><th>Number</th><th>Certificate</th><th>Company</th><th>Period</th><th class="text-end">Withheld</th><th /></tr>
                </thead>
                <tbody>
                    <tr t-foreach="certificates" t-as="each" t-att-class="'text-muted' if each.state == 'annulled' else None">
                        <td><a t-attf-href="/my/certificates/{{each.id}}"><i class="fa fa-download me-1" aria-hidden="true" /><t t-out="each.number" /></a></td>
                        <td><span t-field="each.kind" /> <t t-out="each.municipality" /></td>
                        <td t-out="each.company_id.name" />
                        <td><span t-field="each.date_from" /> – <span t-field="each.date_to" /></td>
                        <td class="text-end"><span t-field="each.withheld" /></td>
                        <td><span t-if="each.state == 'annulled'" class="badge rounded-pill text-bg-danger">Annulled</span></td>
                    </tr>
                </tbody>
            </t>
        </t>
    </template>
</odoo>

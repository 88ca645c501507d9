<?xml version="1.0" encoding="utf-8"?>
<templates xml:space="preserve">
    <t t-name="l10n_co_exogena.ResultsList" t-inherit="web.ListView" t-inherit-mode="primary">
        <xpath expr="//t[@t-component='props.Renderer']" position="before">
            <FreshnessNotice reportId="props.context.l10n_co_exogena_report_id" />
        </xpath>
    </t>
</templates>

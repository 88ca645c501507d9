<?xml version="1.0" encoding="utf-8"?>
<templates xml:space="preserve">
    <t t-name="l10n_co_exogena.YearResultsList" t-inherit="l10n_co_exogena.ResultsList" t-inherit-mode="primary">
        <xpath expr="//t[@t-component='props.Renderer']" position="before">
            <YearNotice t-if="props.context.l10n_co_exogena_filing_id" filingId="props.context.l10n_co_exogena_filing_id" list="model.root" />
        </xpath>
    </t>
</templates>

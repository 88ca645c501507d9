<?xml version="1.0" encoding="utf-8"?>
<templates>
    <t t-name="l10n_co_exogena.CertificateCounts">
        <t t-set="counts" t-value="state.counts || { is_waiting: true }" />
        <span class="o_exogena_certificate_counts d-inline-flex align-items-baseline gap-1">
            <span t-if="'issued' in counts" class="badge rounded-pill text-bg-300">Issued: <t t-out="counts.issued" /></span>
            <span t-if="'missing' in counts" class="badge rounded-pill" t-att-class="counts.missing ? 'text-bg-warning' : 'text-bg-success'">Missing: <t t-out="counts.missing" /></span>
            <span t-if="counts.outdated" class="badge rounded-pill text-bg-danger">Out of date: <t t-out="counts.outdated" /></span>
            <i t-if="counts.is_waiting" class="fa fa-circle-o-notch fa-spin" aria-hidden="true" />
        </span>
    </t>
</templates>

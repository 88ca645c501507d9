<?xml version="1.0" encoding="utf-8"?>
<templates xml:space="preserve">
    <t t-name="l10n_co_exogena.FigureField">
        <a t-if="value" href="#" title="See where it comes from" t-on-click.stop.prevent="open" t-out="formattedValue" />
        <span t-else="" class="text-muted" t-out="formattedValue" />
    </t>
</templates>

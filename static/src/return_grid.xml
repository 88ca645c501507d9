<?xml version="1.0" encoding="utf-8"?>
<templates xml:space="preserve">
    <t t-name="l10n_co_exogena.ReturnGrid">
        <p t-if="!layout.numbered" class="text-warning">That year's form had other box numbers. Go by the titles.</p>
        <div class="o_exogena_grid">
            <table t-ref="table">
                <thead>
                    <tr>
                        <th>Box</th>
                        <th t-foreach="layout.periods" t-as="name" t-key="name" class="text-end" t-out="name" />
                    </tr>
                </thead>
                <tbody>
                    <tr t-foreach="rows" t-as="row" t-key="row.box">
                        <th scope="row"><b t-if="layout.numbered" class="me-1" t-out="row.box" /><t t-out="row.title" /></th>
                        <td t-foreach="layout.periods" t-as="name" t-key="name">
                            <t t-set="period" t-value="name_index + 1" />
                            <input type="text" inputmode="numeric" autocomplete="off" t-att-data-cell="`${period}-${row.box}`"
                                t-att-aria-label="`${row.title}, ${name}`" t-att-value="text(period, row.box)"
                                t-on-input="(event) => this.fill([[period, row.box, event.target.value]])"
                                t-on-keydown="(event) => this.onKeydown(event, period, row_index)"
                                t-on-paste="(event) => this.onPaste(event, period, row_index)" />
                        </td>
                    </tr>
                </tbody>
            </table>
        </div>
        <button t-if="rows.length !== layout.rows.length" type="button" class="btn btn-link px-0" t-on-click="() => state.showsAll = true">
            Show the other self-withholdings and the boxes by concept
        </button>
    </t>

    <t t-name="l10n_co_exogena.PeriodTable">
        <table class="table table-sm o_exogena_periods">
            <thead>
                <tr>
                    <th>Period</th>
                    <th class="text-end">In the books</th>
                    <th class="text-end">Declared</th>
                    <th class="text-end">Difference</th>
                    <th />
                </tr>
            </thead>
            <tbody>
                <tr t-foreach="props.record.data[props.name] or []" t-as="row" t-key="row.name" t-att-class="{'table-danger fw-bold': row.differs}">
                    <td t-out="row.name" />
                    <td class="text-end">
                        <a t-if="row.number and row.books" href="#" title="See where it comes from" t-on-click.prevent="() => this.open(row.number)"
                            t-out="format(row.books)" />
                        <t t-else="" t-out="format(row.books)" />
                    </td>
                    <td class="text-end" t-out="format(row.declared)" />
                    <td class="text-end" t-att-class="{'text-muted': !row.differs}" t-out="format(row.difference)" />
                    <td class="text-muted ps-4" t-out="row.remark" />
                </tr>
            </tbody>
        </table>
    </t>
</templates>

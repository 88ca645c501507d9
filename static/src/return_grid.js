import { Component, onMounted, useRef, useState } from "@odoo/owl";
import { _t } from "@web/core/l10n/translation";
import { registry } from "@web/core/registry";
import { useBus, useService } from "@web/core/utils/hooks";
import { formatInteger } from "@web/views/fields/formatters";
import { standardFieldProps } from "@web/views/fields/standard_field_props";

const MOVES = { ArrowUp: -1, ArrowDown: 1, Enter: 1 };

/** A form's boxes by period. A cell keeps the text that was typed, and the server reads it on saving. */
class ReturnGrid extends Component {
    static template = "l10n_co_exogena.ReturnGrid";
    static props = standardFieldProps;

    setup() {
        this.orm = useService("orm");
        this.notification = useService("notification");
        this.table = useRef("table");
        this.state = useState({ showsAll: false });
        // Ahead of the record, which takes its changes in turn.
        this.cells = JSON.parse(JSON.stringify(this.props.record.data[this.props.name] || {}));
        this.used = new Set(Object.values(this.cells).flatMap(Object.keys).map(Number));
        // So that a paste needs no click.
        onMounted(() => this.table.el.querySelector("input").focus());
        // Saving or leaving waits for a paste that is being read.
        useBus(this.props.record.model.bus, "NEED_LOCAL_CHANGES", ({ detail }) => detail.proms.push(this.pasting));
    }

    get layout() {
        return this.props.record.data.layout;
    }

    get rows() {
        return this.layout.rows.filter((row) => this.state.showsAll || !row.rare || this.used.has(row.box));
    }

    text(period, box) {
        const value = this.cells[period]?.[box] ?? "";
        return typeof value === "number" ? formatInteger(value) : value;
    }

    fill(cells) {
        for (const [period, box, value] of cells) {
            this.cells[period] = { ...this.cells[period], [box]: value };
            this.used.add(box);
        }
        this.props.record.update({ [this.props.name]: { ...this.cells } });
    }

    onKeydown(event, period, index) {
        if (event.key in MOVES) {
            event.preventDefault();
            const next = this.table.el.querySelector(`[data-cell="${period}-${this.rows[index + MOVES[event.key]]?.box}"]`);
            next?.focus();
            next?.select();
        }
    }

    onPaste(event, period, index) {
        const text = event.clipboardData.getData("text/plain");
        if (/^\s*\$?\s*[\d.,']*\s*$/.test(text)) {
            return;
        }
        event.preventDefault();
        const { resModel, resId, data } = this.props.record;
        const boxes = this.rows.slice(index).map((row) => row.box);
        const reading = this.orm.call(resModel, "read_pasted", [[resId], text, data.months, period, boxes]).then(({ cells, ignored }) => {
            this.fill(cells);
            this.render();
            if (ignored.length) {
                this.notification.add(_t("These boxes are not compared, and were left out: %s", ignored.join(", ")), { type: "info" });
            }
        });
        this.pasting = reading.catch(() => {});
        return reading;
    }
}

/** The books beside each period's return. A period's figure opens its journal items. */
class PeriodTable extends Component {
    static template = "l10n_co_exogena.PeriodTable";
    static props = standardFieldProps;

    setup() {
        this.action = useService("action");
        this.orm = useService("orm");
    }

    format(amount) {
        return amount === null ? "" : formatInteger(amount);
    }

    async open(number) {
        const { resModel, resId } = this.props.record;
        await this.action.doAction(await this.orm.call(resModel, "action_open_period", [[resId], number]));
    }
}

registry
    .category("fields")
    .add("l10n_co_exogena_grid", { component: ReturnGrid, supportedTypes: ["json"] })
    .add("l10n_co_exogena_periods", { component: PeriodTable, supportedTypes: ["json"] });

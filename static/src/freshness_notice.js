import { Component, useState, xml } from "@odoo/owl";
import { _t } from "@web/core/l10n/translation";
import { registry } from "@web/core/registry";
import { useBus, useService } from "@web/core/utils/hooks";
import { ListController } from "@web/views/list/list_controller";
import { listView } from "@web/views/list/list_view";
import { standardWidgetProps } from "@web/views/widgets/standard_widget_props";

const REPORT = "l10n_co_exogena.report";
const SAVED = "l10n_co_exogena_saved";

/** Says that a screen's figures are no longer those of the books. It asks by itself: that takes a scan of them. */
class FreshnessNotice extends Component {
    static props = { reportId: { type: Number, optional: true } };
    static template = xml`
        <div t-if="state.note" class="o_exogena_freshness alert alert-warning d-flex align-items-center gap-3 m-0 py-2 rounded-0" role="alert">
            <span t-out="state.note"/>
            <button class="btn btn-primary btn-sm text-nowrap" t-on-click="open" t-out="label"/>
        </div>`;

    setup() {
        this.action = useService("action");
        this.orm = useService("orm");
        this.state = useState({ note: "", status: "" });
        useBus(this.env.bus, SAVED, () => this.look());
        this.look();
    }

    get label() {
        return this.state.status === "outdated" ? _t("Open the report to compute it again") : _t("Open the report");
    }

    async look() {
        if (this.props.reportId) {
            // As a form's second read, which leaves a large filed report to be checked in the background.
            const [report] = await this.orm.silent.webRead(REPORT, [this.props.reportId], {
                specification: { freshness_note: {}, status: {}, is_unchecked: {} },
                context: { l10n_co_exogena_checks: true },
            });
            Object.assign(this.state, { note: (report?.freshness_note || "").split("\n")[0], status: report?.status });
        }
    }

    open() {
        this.action.doActionButton({ type: "object", name: "action_open", resModel: REPORT, resId: this.props.reportId });
    }
}

class ResultsController extends ListController {
    static template = "l10n_co_exogena.ResultsList";
    static components = { ...ListController.components, FreshnessNotice };

    get modelParams() {
        const params = super.modelParams;
        const onSavedMulti = params.hooks.onSavedMulti;
        params.hooks.onSavedMulti = (records) => {
            onSavedMulti?.(records);
            this.env.bus.trigger(SAVED);
        };
        return params;
    }

    async onRecordSaved(record) {
        await super.onRecordSaved(record);
        this.env.bus.trigger(SAVED);
    }
}

class FreshnessWidget extends Component {
    static props = standardWidgetProps;
    static components = { FreshnessNotice };
    static template = xml`<FreshnessNotice reportId="props.record.data.report_id.id" t-key="props.record.data.report_id.id"/>`;
}

registry.category("views").add("l10n_co_exogena_results", { ...listView, Controller: ResultsController });
registry.category("view_widgets").add("l10n_co_exogena_freshness", { component: FreshnessWidget });

import { Component, useEffect, useState, xml } from "@odoo/owl";
import { _t } from "@web/core/l10n/translation";
import { registry } from "@web/core/registry";
import { KeepLast } from "@web/core/utils/concurrency";
import { useService } from "@web/core/utils/hooks";
import { BadgeField, badgeField } from "@web/views/fields/badge/badge_field";
import { ListController } from "@web/views/list/list_controller";
import { listView } from "@web/views/list/list_view";
import "./freshness_notice";

const FILING = "l10n_co_exogena.filing";
const views = registry.category("views");
const resultsView = views.get("l10n_co_exogena_results");

/** Says that some of the year's reports are out of date. It asks after each load, so that the rows need not wait. */
class YearNotice extends Component {
    static props = { filingId: Number, list: Object };
    static template = xml`
        <div t-if="state.notice" class="o_exogena_freshness alert alert-warning d-flex align-items-center gap-3 m-0 py-2 rounded-0" role="alert">
            <span t-out="state.notice.text"/>
            <button class="btn btn-secondary btn-sm text-nowrap" t-on-click="compute" t-out="state.notice.button"/>
        </div>`;

    setup() {
        this.action = useService("action");
        this.state = useState({ notice: false });
        const orm = useService("orm");
        const last = new KeepLast();
        useEffect(
            () => {
                const answer = last.add(orm.silent.call(FILING, "get_list_notice", [this.props.filingId]));
                answer.then((notice) => (this.state.notice = notice));
            },
            () => [this.props.list]
        );
    }

    compute() {
        return this.action.doActionButton({
            type: "object",
            name: "action_compute_from_list",
            resModel: FILING,
            resId: this.props.filingId,
            onClose: () => this.props.list.model.load(),
        });
    }
}

class YearResultsController extends resultsView.Controller {
    static template = "l10n_co_exogena.YearResultsList";
    static components = { ...resultsView.Controller.components, YearNotice };
}

/** A change to one account moves the taxes that follow it, so the other rows are read again. */
class AccountsController extends ListController {
    setup() {
        super.setup();
        useEffect(
            (editedRecord) => {
                if (this.isStale && !editedRecord) {
                    this.isStale = false;
                    this.model.load();
                }
            },
            () => [this.editedRecord]
        );
    }

    async onRecordSaved() {
        await super.onRecordSaved(...arguments);
        this.isStale = true;
    }
}

/** An issue's severity, until what it is about is edited: only computing again tells whether it remains. */
class SeverityField extends BadgeField {
    get formattedValue() {
        return this.props.record.data.is_edited ? _t("Edited") : super.formattedValue;
    }

    get badgeClass() {
        return this.props.record.data.is_edited ? "text-bg-info" : super.badgeClass;
    }
}

views.add("l10n_co_exogena_year_results", { ...resultsView, Controller: YearResultsController });
views.add("l10n_co_exogena_accounts", { ...listView, Controller: AccountsController });
registry.category("fields").add("l10n_co_exogena_severity", {
    ...badgeField,
    component: SeverityField,
    additionalClasses: ["o_field_badge"],
    fieldDependencies: [{ name: "is_edited", type: "boolean" }],
});

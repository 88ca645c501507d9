import { Component, onMounted, useEffect, xml } from "@odoo/owl";
import { registry } from "@web/core/registry";
import { useService } from "@web/core/utils/hooks";
import { BadgeField, badgeField } from "@web/views/fields/badge/badge_field";
import { X2ManyField, x2ManyField } from "@web/views/fields/x2many/x2many_field";
import { standardWidgetProps } from "@web/views/widgets/standard_widget_props";

const COLOURS = { todo: "info", attention: "warning", outdated: "warning", error: "danger", done: "success" };

/** A step's state, in the same colours for all six. */
class StepField extends BadgeField {
    get badgeClass() {
        return `text-bg-${COLOURS[this.props.record.data[this.props.name]] || "300"}`;
    }
}

/** An editable list that opens on its first row, so that its fields show. */
class OpenRowsField extends X2ManyField {
    setup() {
        super.setup();
        onMounted(() => this.list.records.length && this.list.enterEditMode(this.list.records[0]));
    }
}

/** Makes the year on screen the default of the user's other screens, however it was opened. */
class WorkingYear extends Component {
    static props = standardWidgetProps;
    static template = xml``;

    setup() {
        const orm = useService("orm");
        useEffect(
            (id) => void orm.silent.call(this.props.record.resModel, "action_work_on", [id]),
            () => [this.props.record.resId]
        );
    }
}

registry.category("view_widgets").add("l10n_co_exogena_working_year", { component: WorkingYear });
registry
    .category("fields")
    .add("l10n_co_exogena_step", { ...badgeField, component: StepField })
    .add("l10n_co_exogena_open_rows", { ...x2ManyField, component: OpenRowsField });

// After a plain download Odoo leaves the form as it was, and its primary button would not move on.
registry.category("actions").add("l10n_co_exogena.download", async (env, { params }) => {
    await env.services.action.doAction(params.download);
    return { type: "ir.actions.act_window_close" };
});

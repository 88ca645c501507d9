import { Component, xml } from "@odoo/owl";
import { registry } from "@web/core/registry";
import { standardWidgetProps } from "@web/views/widgets/standard_widget_props";

/** The issue that a form was opened from, kept in sight while the user puts it right. */
class IssueHint extends Component {
    static props = standardWidgetProps;
    static template = xml`<div t-if="text" class="alert alert-warning" role="status" t-out="text"/>`;

    get text() {
        return this.props.record.context.l10n_co_exogena_issue;
    }
}

registry.category("view_widgets").add("l10n_co_exogena_issue", { component: IssueHint });

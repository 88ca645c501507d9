import { registry } from "@web/core/registry";
import { X2ManyField, x2ManyField } from "@web/views/fields/x2many/x2many_field";

/** A list in a form whose rows run their `action_open`. Odoo would show each in a dialog of raw fields. */
class RowsField extends X2ManyField {
    openRecord({ resModel, resId, context }) {
        return this.action.doActionButton({
            type: "object",
            name: "action_open",
            resModel,
            resId,
            context,
            onClose: () => this.props.record.load(),
        });
    }
}

registry.category("fields").add("l10n_co_exogena_rows", { ...x2ManyField, component: RowsField });

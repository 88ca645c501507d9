import { registry } from "@web/core/registry";
import { FloatField, floatField } from "@web/views/fields/float/float_field";
import { formatInteger } from "@web/views/fields/formatters";

/** A box of a tax return, which is blank until it is typed. A float field cannot tell zero from nothing. */
class BoxField extends FloatField {
    get formattedValue() {
        const { is_from_grid, in_returns, is_typed } = this.props.record.data;
        if (is_from_grid) {
            return formatInteger(in_returns);
        }
        return is_typed ? super.formattedValue : "";
    }

    parse(text) {
        const value = super.parse(text);
        this.props.record.update({ is_typed: Boolean(text.trim()) });
        return value;
    }
}

registry.category("fields").add("l10n_co_exogena_box", { ...floatField, component: BoxField });

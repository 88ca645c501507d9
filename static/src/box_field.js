import { registry } from "@web/core/registry";
import { FloatField, floatField } from "@web/views/fields/float/float_field";

/** A box of a tax return, which is blank until it is typed. A float field cannot tell zero from nothing. */
class BoxField extends FloatField {
    get formattedValue() {
        return this.props.record.data.is_typed ? super.formattedValue : "";
    }

    parse(text) {
        const value = super.parse(text);
        this.props.record.update({ is_typed: Boolean(text.trim()) });
        return value;
    }
}

registry.category("fields").add("l10n_co_exogena_box", { ...floatField, component: BoxField });

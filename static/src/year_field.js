import { registry } from "@web/core/registry";
import { IntegerField, integerField } from "@web/views/fields/integer/integer_field";

/** A year that may be missing. An integer field would show 0, and 2026 as 2.026. */
class YearField extends IntegerField {
    get formattedValue() {
        return this.value ? String(this.value) : "";
    }
}

registry.category("fields").add("l10n_co_exogena_year", { ...integerField, component: YearField });

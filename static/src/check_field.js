import { Component, useEffect, xml } from "@odoo/owl";
import { registry } from "@web/core/registry";
import { standardFieldProps } from "@web/views/fields/standard_field_props";

const CHECKS = "l10n_co_exogena_checks";

/** Shown while a form has opened without reading the books. It reads the form again, this time with them. */
class CheckField extends Component {
    static props = standardFieldProps;
    static template = xml`<i class="fa fa-circle-o-notch fa-spin me-2" aria-hidden="true"/>`;

    setup() {
        useEffect(
            (record) => void this.check(record.model),
            () => [this.props.record]
        );
    }

    async check(model) {
        // Unlike the record's own load, this leaves the buttons free, and gives way to any later load.
        await model.load({ context: { ...model.config.context, [CHECKS]: true } });
        delete model.config.context[CHECKS];
    }
}

registry.category("fields").add("l10n_co_exogena_check", { component: CheckField, supportedTypes: ["boolean"] });

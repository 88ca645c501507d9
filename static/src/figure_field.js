import { registry } from "@web/core/registry";
import { useService } from "@web/core/utils/hooks";
import { FloatField, floatField } from "@web/views/fields/float/float_field";

/** An amount that opens what it is made of. */
class FigureField extends FloatField {
    static template = "l10n_co_exogena.FigureField";

    setup() {
        super.setup();
        this.action = useService("action");
        this.orm = useService("orm");
    }

    async open() {
        const { resModel, resId } = this.props.record;
        await this.action.doAction(await this.orm.call(resModel, "action_open_items", [[resId], this.props.name]));
    }
}

registry.category("fields").add("l10n_co_exogena_figure", { ...floatField, component: FigureField });

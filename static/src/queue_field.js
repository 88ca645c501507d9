import { Component, onMounted, onWillUnmount, status, xml } from "@odoo/owl";
import { registry } from "@web/core/registry";
import { useService } from "@web/core/utils/hooks";
import { standardFieldProps } from "@web/views/fields/standard_field_props";

const PAUSE = 3000;

/** Reloads its form when background work moves on. It asks for this field alone: a whole form scans the books. */
class QueueField extends Component {
    static props = standardFieldProps;
    static template = xml`<i class="fa fa-circle-o-notch fa-spin me-2" aria-hidden="true"/>`;

    setup() {
        this.orm = useService("orm");
        onMounted(() => this.wait());
        onWillUnmount(() => clearTimeout(this.timer));
    }

    wait() {
        this.timer = setTimeout(() => this.look(), PAUSE);
    }

    async look() {
        const { name, record } = this.props;
        // A server that is restarting, or a deleted record, is no reason for an error dialog every few seconds.
        const [now] = await this.orm.silent.read(record.resModel, [record.resId], [name]).catch(() => []);
        if (now && record === this.props.record && (now[name] || "") !== (record.data[name] || "")) {
            await record.load();
        }
        if (status(this) === "mounted") {
            this.wait();
        }
    }
}

registry.category("fields").add("l10n_co_exogena_queue", { component: QueueField, supportedTypes: ["char"] });

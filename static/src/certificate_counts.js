import { Component, onWillUnmount, status, useEffect, useState } from "@odoo/owl";
import { registry } from "@web/core/registry";
import { useService } from "@web/core/utils/hooks";
import { standardWidgetProps } from "@web/views/widgets/standard_widget_props";

const PAUSE = 5000;

/** Counting the certificates reads the books, so the year's screen opens first and asks afterwards. */
class CertificateCounts extends Component {
    static props = standardWidgetProps;
    static template = "l10n_co_exogena.CertificateCounts";

    setup() {
        this.orm = useService("orm");
        this.state = useState({ counts: null });
        useEffect(
            () => void this.count(),
            () => [this.props.record.resId]
        );
        onWillUnmount(() => clearTimeout(this.timer));
    }

    async count() {
        clearTimeout(this.timer);
        const { resModel, resId } = this.props.record;
        this.state.counts = null;
        // Issuing them says what is wrong. Here it would only be in the way of the year's own steps.
        const counts = await this.orm.silent.call(resModel, "certificate_counts", [resId]).catch(() => ({}));
        if (status(this) === "mounted" && resId === this.props.record.resId) {
            this.state.counts = counts;
            this.timer = counts.is_waiting && setTimeout(() => this.count(), PAUSE);
        }
    }
}

registry.category("view_widgets").add("l10n_co_exogena_certificate_counts", { component: CertificateCounts });

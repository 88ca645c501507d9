import { registry } from "@web/core/registry";
import { ListRenderer } from "@web/views/list/list_renderer";
import { listView } from "@web/views/list/list_view";

class ThirdPartiesRenderer extends ListRenderer {
    // A row that was edited stays where it is until the list is read again, though it has left its group.
    evalInvisible(invisible, record) {
        const group = this.props.list.groups?.find((each) => each.record === record);
        const rows = group?.list.records ?? [];
        const isEmptied = rows.length === group?.count && rows.every((row) => row.data.group_id?.id !== group.value);
        return isEmptied || super.evalInvisible(invisible, record);
    }
}

registry.category("views").add("l10n_co_exogena_third_parties", { ...listView, Renderer: ThirdPartiesRenderer });

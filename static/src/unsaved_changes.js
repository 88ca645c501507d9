/**
 * What was typed in one of the addon's dialogs, forms or lists is never dropped without a word.
 *
 * Odoo drops a dialog's changes on X, Escape or any link, and those of a list's row on Escape. Here the user is asked
 * first. A dialog whose form has the class `o_exogena_autosave` is saved instead. No other view has to opt in.
 */
import { ConfirmationDialog } from "@web/core/confirmation_dialog/confirmation_dialog";
import { Dialog } from "@web/core/dialog/dialog";
import { _t } from "@web/core/l10n/translation";
import { useBus } from "@web/core/utils/hooks";
import { patch } from "@web/core/utils/patch";
import { X2ManyFieldDialog } from "@web/views/fields/relational_utils";
import { FormController } from "@web/views/form/form_controller";
import { ListController } from "@web/views/list/list_controller";
import { ListRenderer } from "@web/views/list/list_renderer";

/** Whether a view, or the screen behind it, is the addon's. Some show Odoo's own models, such as a contact. */
function isOurs({ env, config }) {
    const { action, props } = env.services.action.currentController || {};
    const names = [config.resModel, ...Object.keys(config.context), props?.resModel, action?.xml_id];
    return names.some((name) => String(name).startsWith("l10n_co_exogena"));
}

function confirmDiscard(env) {
    return new Promise((resolve) => {
        const props = {
            title: _t("Unsaved changes"),
            body: _t("What you typed has not been saved."),
            confirmLabel: _t("Keep editing"),
            confirm: () => {},
            cancelLabel: _t("Discard it"),
            cancel: () => resolve(true),
            dismiss: () => {},
        };
        env.services.dialog.add(ConfirmationDialog, props, { onClose: () => resolve(false) });
    });
}

/** Follows the text in the focused input, which is not in its record yet. The browser cannot wait to ask for it. */
function useTyping(controller) {
    useBus(controller.model.bus, "FIELD_IS_DIRTY", ({ detail }) => (controller.exogenaIsTyping = detail));
}

/** While a wizard's button runs: whether something was typed in it. A dialog that takes its place asks about that. */
let isWizardUnsent = false;

patch(Dialog.prototype, {
    async dismiss() {
        if (!this.data.exogenaMayLeave || (await this.data.exogenaMayLeave())) {
            return super.dismiss(...arguments);
        }
    },
});

patch(X2ManyFieldDialog.prototype, {
    setup() {
        super.setup(...arguments);
        this.env.dialogData.exogenaMayLeave = async () =>
            !isOurs(this.record.model) || !(await this.record.isDirty()) || confirmDiscard(this.env);
    },
});

patch(FormController.prototype, {
    setup() {
        super.setup(...arguments);
        useTyping(this);
        if (this.env.inDialog) {
            this.exogenaIsUnsent = isWizardUnsent;
            this.env.dialogData.exogenaMayLeave = () => this.exogenaMayLeave();
            // A figure, a link or the browser's Back button replaces the screen behind, and closes every dialog.
            useBus(this.env.bus, "CLEAR-UNCOMMITTED-CHANGES", ({ detail }) =>
                detail.push(({ forceLeave }) => forceLeave || this.exogenaIsRunning || this.exogenaMayLeave())
            );
        }
    },

    get exogenaAutosaves() {
        return this.archInfo.xmlDoc.classList.contains("o_exogena_autosave");
    },

    async exogenaMayLeave() {
        if (!isOurs(this.model) || !((await this.model.root.isDirty()) || this.exogenaIsUnsent)) {
            return true;
        }
        if (this.exogenaAutosaves) {
            const onError = (error, options) => this.onSaveError(error, options, true);
            if (await this.model.root.checkValidity()) {
                return this.save({ onError });
            }
        }
        return confirmDiscard(this.env);
    },

    async beforeExecuteActionButton() {
        // A button saves a wizard before it runs. If it then fails, what was typed is still only in this dialog.
        if (this.env.inDialog && isOurs(this.model) && !this.exogenaAutosaves) {
            this.exogenaIsUnsent ||= await this.model.root.isDirty();
        }
        const goesOn = await super.beforeExecuteActionButton(...arguments);
        this.exogenaIsRunning = goesOn !== false;
        isWizardUnsent = this.exogenaIsRunning && this.exogenaIsUnsent && this.props.resModel.endsWith(".wizard");
        return goesOn;
    },

    afterExecuteActionButton() {
        this.exogenaIsRunning = isWizardUnsent = false;
        return super.afterExecuteActionButton(...arguments);
    },

    async beforeLeave() {
        if (isOurs(this.model)) {
            // This takes in the focused input's text, which the browser's Back button leaves uncommitted.
            await this.model.root.isDirty();
        }
        return super.beforeLeave(...arguments);
    },

    beforeUnload(event) {
        if (!this.env.inDialog || !isOurs(this.model)) {
            return super.beforeUnload(...arguments);
        }
        if (this.model.root.dirty || this.exogenaIsTyping || this.exogenaIsUnsent) {
            event.preventDefault();
        }
    },
});

patch(ListController.prototype, {
    setup() {
        super.setup(...arguments);
        useTyping(this);
    },

    beforeUnload(event) {
        // Odoo starts to save the row, but the browser may cancel that request as it leaves.
        if (this.editedRecord && (this.editedRecord.dirty || this.exogenaIsTyping) && isOurs(this.model)) {
            event.preventDefault();
        }
        return super.beforeUnload(...arguments);
    },
});

patch(ListRenderer.prototype, {
    onCellKeydownEditMode(hotkey, cell, group, record) {
        const { list } = this.props;
        // A form keeps the changes to its own rows.
        const isDropped = hotkey === "escape" && record && (record.isNew || !this.isX2Many);
        if (!isDropped || !(record.dirty || this.lastIsDirty) || !isOurs(list.model)) {
            return super.onCellKeydownEditMode(...arguments);
        }
        if (record.selected && list.model.multiEdit) {
            // Odoo asks before it changes several rows.
            list.leaveEditMode();
        } else {
            confirmDiscard(this.env).then((discard) => discard && list.leaveEditMode({ discard }));
        }
        return true;
    },
});

"""A list's total has the decimals of its column."""

import json

from lxml import etree

from ..common import ExogenaCase


class TestFooters(ExogenaCase):
    def test_a_column_of_whole_pesos_has_a_total_in_whole_pesos(self):
        own = (
            self.env["ir.model.data"].sudo().search([("module", "=", "l10n_co_exogena"), ("model", "=", "ir.ui.view")])
        )
        decimals = {}
        for view in self.env["ir.ui.view"].sudo().browse(own.mapped("res_id")):
            for node in etree.fromstring(view.arch).xpath("//field[@sum]"):
                model = self.env[view.model]
                for parent in reversed(list(node.iterancestors("field"))):
                    model = model[parent.get("name")]
                field = model._fields[node.get("name")]
                if field.type == "float" and field.get_digits(self.env)[1] == 0:
                    # The web client gives a total two decimals unless the view says otherwise.
                    decimals[view.xml_id, field.name] = json.loads(node.get("digits", "[24, 2]"))[1]
        self.assertEqual(set(decimals.values()), {0}, decimals)

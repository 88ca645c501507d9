"""Everything that a user reads has its Spanish. `scripts/translate` lists what is missing."""

import re

import polib
from odoo.exceptions import UserError

from ..muisca.problems import CAUSES
from ..scripts.devenv import terms
from .common import ExogenaCase

NAMED = re.compile(r"%\(\w+\)[a-z]|%%|</?\w+[^>]*>")
POSITIONAL = re.compile(r"%(?![(%])[-#0-9.]*.?")


def placeholders(text):
    """Named ones and tags may move, but the others are filled in order."""
    return sorted(NAMED.findall(text)), POSITIONAL.findall(NAMED.sub("", text))


def read(path):
    return {entry.msgid: entry for entry in polib.pofile(str(path)) if not entry.obsolete}


class TestTranslations(ExogenaCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.terms = {entry.msgid: entry for entry in terms.exported(cls.env)}
        cls.spanish = read(terms.SPANISH)

    def test_every_term_is_translated(self):
        missing = [term for term in self.terms if term not in self.spanish or not self.spanish[term].translated()]
        self.assertEqual(missing, [], "Run scripts/translate, and translate these in i18n/es.po")

    def test_template_has_every_place_of_every_term(self):
        """Odoo takes the places from the template, so a known term stays English in a place that it lacks."""
        template = read(terms.TEMPLATE)

        def places(entry):
            return {place for place, _line in entry.occurrences if not place.startswith("code:")} | {entry.comment}

        stale = [
            term for term, entry in self.terms.items() if term not in template or places(entry) - places(template[term])
        ]
        self.assertEqual(stale, [], "Run scripts/translate")

    def test_translations_keep_their_placeholders(self):
        broken = [
            entry.msgstr
            for term, entry in self.spanish.items()
            if entry.msgstr and placeholders(term) != placeholders(entry.msgstr)
        ]
        self.assertEqual(broken, [])

    def test_every_cause_is_exported_as_python_code(self):
        in_code = {term for term, entry in self.terms.items() if "odoo-python" in entry.comment}
        self.assertIn("no_street", CAUSES)
        self.assertEqual([code for code, cause in CAUSES.items() if cause.template not in in_code], [])

    def test_a_stored_issue_reads_in_each_users_language(self):
        self.bill(self.partner("Ferretería Sin Calle SAS", street=False), ("511000", 5_000_000))
        issue = self.run_wizard("1001").issue_ids.filtered(lambda issue: issue.cause == "no_street")
        colleague = self.new_user("auxiliar", "l10n_co_exogena.group_user")
        colleague.lang = "es_CO"

        def message(user):
            return issue.with_user(user).with_context(lang=user.lang).message

        self.assertEqual(
            message(colleague),
            "Ferretería Sin Calle SAS: Falta la dirección. La DIAN la exige en Colombia: escríbala.",
        )
        self.assertEqual(
            message(self.user),
            "Ferretería Sin Calle SAS: The address is missing. DIAN requires it in Colombia: enter it.",
        )

    def test_the_menu_reads_in_spanish(self):
        menu = self.env.ref("l10n_co_exogena.menu_filings")
        self.assertEqual(menu.with_context(lang="es_CO").name, "Resumen del año")
        self.assertEqual(menu.name, "Year overview")

    def test_an_error_reads_in_spanish(self):
        wizard = self.wizard(format_ids=[]).with_context(lang="es_CO")
        with self.assertRaisesRegex(UserError, r"^Elija al menos un formato\.$"):
            wizard.action_generate()

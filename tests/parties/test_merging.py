"""Merging contacts and accounts keeps what was said of them, and mixes nothing."""

from ..common import ExogenaCase, figures, number, records, with_digit

PREFIX = "l10n_co_exogena_"
PARTS = [PREFIX + name for name in ("first_name", "other_names", "first_surname", "second_surname")]


class TestMergingContacts(ExogenaCase):
    def merge(self, kept, *others, user=None):
        wizard = self.env["base.partner.merge.automatic.wizard"].with_user(user or self.user)
        wizard._merge([kept.id, *(other.id for other in others)], kept.with_env(wizard.env))
        self.env.invalidate_all()
        self.assertFalse(others[0].exists())

    def split(self, name, *parts):
        person = self.person(name)
        person.write(dict(zip(PARTS, parts, strict=True)))
        person.action_l10n_co_exogena_confirm()
        return person

    def identification(self, partner):
        return partner.l10n_co_exogena_document_type, partner.l10n_co_exogena_number

    def test_the_parts_of_a_name_come_from_one_contact(self):
        kept = self.split("Luis Pérez Gómez", "Luis", False, "Pérez", "Gómez")
        self.merge(kept, self.split("Luis Pérez Gómez", "Luis", "Pérez", "Gómez", False))
        self.bill(kept, ("513500", 1_000_000))
        [record] = records(self.run_wizard("1001"))
        self.assertEqual(
            [record.get(name) for name in ("nom1", "nom2", "apl1", "apl2")], ["Luis", None, "Pérez", "Gómez"]
        )

    def test_a_name_that_was_not_split_takes_one_whole_split(self):
        kept = self.person("Luis Alfonso Mora")
        first = self.split("Luis Alfonso Mora", "Luis", "Alfonso", "Mora", False)
        self.merge(kept, first, self.split("Luis Alfonso Mora", "Luis", False, "Alfonso", "Mora"))
        self.assertIn(
            [kept[name] or "" for name in PARTS], (["Luis", "Alfonso", "Mora", ""], ["Luis", "", "Alfonso", "Mora"])
        )
        self.assertFalse(kept.l10n_co_exogena_is_guess)

    def test_a_number_does_not_take_the_type_of_another(self):
        kept, other = self.person(vat="43503451"), self.person(vat="AB123456")
        other.l10n_co_exogena_document_type = "41"
        self.merge(kept, other)
        self.assertEqual(self.identification(kept), ("13", "43503451"))

    def test_a_number_brings_its_type_and_stays_whole(self):
        kept = self.partner("Luis Mora Vega", False, is_company=False)
        self.merge(kept, self.person("Luis Mora Vega", "43503451"))
        self.assertEqual(self.identification(kept), ("13", "43503451"))

    def test_a_type_set_by_hand_for_the_same_number_is_kept(self):
        kept, other = self.person(vat="435034"), self.person(vat="435034")
        other.l10n_co_exogena_document_type = "22"
        self.merge(kept, other)
        self.assertEqual(self.identification(kept), ("22", "435034"))

    def test_a_city_does_not_take_the_municipality_or_department_of_another(self):
        kept = self.partner(city="Cali")
        other = self.partner(city="Medallo", state_id=self.env.ref("base.state_co_01").id)
        other.l10n_co_exogena_municipality_id = self.env.ref("l10n_co_exogena.municipality_05001")
        self.merge(kept, other)
        self.assertEqual((kept.l10n_co_exogena_municipality_id.name, kept.state_id.id), ("Cali", False))

    def test_a_user_who_cannot_read_what_was_set_loses_none_of_it(self):
        kept, other = (
            self.person("Luis Alfonso Mora"),
            self.split("Luis Alfonso Mora", "Luis", False, "Alfonso", "Mora"),
        )
        values = {
            f"{PREFIX}concept_id": self.concept("1001", "5002").id,
            f"{PREFIX}labour": "yes",
            f"{PREFIX}health_fund_id": self.partner("Salud EPS").id,
            f"{PREFIX}pension_fund_id": self.partner("Pensiones SA").id,
            f"{PREFIX}dependant_type": "11",
            f"{PREFIX}dependant_number": "1020304050",
        }
        other.write(values)
        self.merge(kept, other, user=self.new_user("ventas", "base.group_user,base.group_partner_manager"))
        self.assertEqual(kept._l10n_co_exogena_values(values), values)
        self.assertEqual(kept.l10n_co_exogena_first_surname, "Alfonso")

    def test_a_dependant_keeps_its_type(self):
        kept, other = self.person(), self.person()
        kept.write({f"{PREFIX}dependant_type": "11", f"{PREFIX}dependant_number": "111"})
        other.write({f"{PREFIX}dependant_type": "12", f"{PREFIX}dependant_number": "222"})
        self.merge(kept, other)
        self.assertEqual((kept[f"{PREFIX}dependant_type"], kept[f"{PREFIX}dependant_number"]), ("11", "111"))


class TestMergingAccounts(ExogenaCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.other = cls.new_company("Otra SAS", with_digit(901_556_000))
        cls.allow(cls.other)

    def merge_into_the_other_companys(self, code):
        both = self.env(context=dict(self.env.context, allowed_company_ids=(self.company | self.other).ids))
        kept = self.account(code, self.other)
        both["account.merge.wizard"]._action_merge((kept | self.account(code)).with_env(both))
        self.assertEqual(self.account(code), kept)
        return [kept.with_company(company) for company in (self.company, self.other)]

    def test_each_company_keeps_its_answer(self):
        bank = self.partner("Banco Cordillera SA")
        self.account("530597").l10n_co_exogena_transaction_tax = "yes"
        self.bill(bank, ("530597", 2_000_000))
        merged = self.merge_into_the_other_companys("530597")
        self.assertEqual([account.l10n_co_exogena_transaction_tax for account in merged], ["yes", False])
        [(key, amounts)] = figures(self.run_wizard("1001")).items()
        self.assertEqual((key[1], amounts), (number(bank), {"pago": 1_000_000, "pnded": 1_000_000}))

    def test_answers_that_differ_are_both_kept_and_found(self):
        self.account("240897").l10n_co_exogena_vat_use = "input"
        self.account("240897", self.other).l10n_co_exogena_vat_use = "output"
        merged = self.merge_into_the_other_companys("240897")
        self.assertEqual([account.l10n_co_exogena_vat_use for account in merged], ["input", "output"])
        found = [account.search([(f"{PREFIX}vat_use", "=", "input")]).ids for account in merged]
        self.assertEqual(found, [merged[0].ids, []])

    def test_what_a_lost_name_said_is_kept(self):
        self.account("530597").name = "Gravamen a los movimientos financieros"
        merged = self.merge_into_the_other_companys("530597")
        self.assertEqual([account.l10n_co_exogena_is_transaction_tax for account in merged], [True, False])

    def test_an_answer_is_its_accounts_whichever_company_is_active(self):
        account = self.account("530597")
        account.with_company(self.other).l10n_co_exogena_transaction_tax = "yes"
        self.assertEqual(account.l10n_co_exogena_transaction_tax, "yes")
        branch = self.new_company("Sucursal", parent_id=self.company.id)
        self.assertEqual(account.sudo().with_company(branch).l10n_co_exogena_transaction_tax, "yes")

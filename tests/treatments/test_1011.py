"""Format 1011, proposed from the books."""

from datetime import date

from odoo.exceptions import UserError

from ..common import YEAR, issues, records
from ..entries.common import CASH, LAST_YEAR, EntriesCase, M, year


class TestProposal(EntriesCase):
    def values(self, report):
        return {record.concept: record.total for record in report.record_ids}

    def test_each_concept_comes_from_its_accounts(self):
        assets = {CASH: 900, "143505": 40, "152005": 50, "154005": 60, "150405": 70, "151605": 80, "152405": 9}
        assets |= {"152805": 11, "160505": 12, "170520": 13}
        self.entry(*((code, size * M) for code, size in assets.items()), ("310505", -1245 * M), day=LAST_YEAR)
        self.entry(("510506", 77 * M), (CASH, -77 * M), day=LAST_YEAR)
        self.account("530595").name = "GMF"
        costs = {"510506": 30, "720506": 20, "510575": 1, "510572": 2, "510578": 3, "510568": 4, "520569": 5}
        costs |= {"510570": 6, "530595": 8, "511505": 7, "530520": 14}
        self.entry(*((code, size * M, self.other) for code, size in costs.items()), (CASH, -100 * M))
        self.entry(("516005", 5 * M), ("526010", 10 * M), ("159205", -5 * M), ("159210", -10 * M))
        expected = {"1105": 723, "1527": 40, "1502": 100, "1523": 70, "1524": 75, "1525": 20, "1512": 12, "1526": 13}
        expected |= {"8207": 50, "8241": 1, "8242": 2, "8243": 3, "8295": 9, "8244": 6, "8211": 4, "8233": 7}
        expected |= {"8234": 14, "8283": 15}
        report = self.report("1011")
        self.assertEqual(self.values(report), {concept: size * M for concept, size in expected.items()})
        self.assertEqual(issues(report), ["proposed"])
        before = self.values(self.report("1011", **year(LAST_YEAR)))
        self.assertEqual((before["1526"], "1527" in before), (53 * M, False))

    def test_depreciation_that_names_no_asset_leaves_them_gross_and_says_so(self):
        self.entry(("152005", 50 * M), ("310505", -50 * M))
        self.entry(("516010", 5 * M), ("159200", -5 * M))
        report = self.report("1011")
        self.assertEqual((self.values(report)["1502"], issues(report)), (50 * M, ["gross_assets", "proposed"]))

    def test_it_takes_no_number_until_it_is_confirmed_and_asks_again_when_a_value_changes(self):
        self.entry((CASH, 5 * M), ("310505", -5 * M))
        report = self.report("1011")
        self.assertEqual((report.status, len(report.file_ids), self.wizard().next_number), ("unconfirmed", 0, 1))
        with self.assertRaisesRegex(UserError, "Confirm"):
            report.action_generate()
        report.action_confirm_proposal()
        report.action_generate()
        self.assertEqual((records(report), issues(report)), ([{"cpt": "1105", "sal": "5000000"}], []))
        self.assertEqual(self.report("1011").state, "generated")
        self.manual_line("1011", "1105", "sal", None, -M)
        report = self.report("1011")
        self.assertEqual((report.status, self.values(report)), ("unconfirmed", {"1105": 4 * M}))

    def test_a_company_that_enters_it_by_hand_gets_no_proposal_unless_it_asks(self):
        self.entry((CASH, 5 * M), ("310505", -5 * M))
        self.manual_line("1011", "8207", "sal", None, 7 * M, date=date(YEAR, 12, 31))
        report = self.report("1011")
        self.assertEqual((records(report), issues(report)), ([{"cpt": "8207", "sal": "7000000"}], []))
        report.action_propose()
        self.assertEqual((report.status, self.values(report)), ("unconfirmed", {"1105": 5 * M, "8207": 7 * M}))

    def test_nor_does_one_with_rules_of_its_own(self):
        self.entry((CASH, 5 * M), ("143505", 2 * M), ("310505", -7 * M))
        self.rule("1011", "1105", "1105", "sal")
        self.assertEqual(records(self.report("1011")), [{"cpt": "1105", "sal": "5000000"}])

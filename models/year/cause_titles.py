"""A few words for each cause, to head its group of issues."""

import re

from odoo.api import Environment

from ...muisca.problems import CAUSES, _lt

# Any other cause is headed by its own first sentence.
TITLES = {
    "no_party": _lt("Amounts with no third party"),
    "no_beneficiary": _lt("Amounts with no beneficiary"),
    "no_bank": _lt("Balances whose bank is not known"),
    "no_charging_bank": _lt("Charges whose bank is not known"),
    "no_named_party": _lt("Accounts whose third party is not known"),
    "no_base": _lt("Withholdings with no base"),
    "negative": _lt("Negative figures in a concept"),
    "negative_without_concept": _lt("Negative figures"),
    "merged": _lt("Contacts that share an identification"),
    "name_guessed": _lt("Names split by a guess"),
    "wrong_check_digit": _lt("Wrong check digits"),
    "unknown_city": _lt("Cities that are no municipality"),
    "misspelt_city": _lt("Misspelt cities"),
    "ambiguous_city": _lt("Cities that could be several municipalities"),
    "street_short": _lt("Addresses that look incomplete"),
    "text_cut": _lt("Texts that are cut"),
    "generic_party": _lt("Amounts under a generic identification"),
    "left_out_abroad": _lt("Third parties abroad that are left out"),
    "services_abroad": _lt("Fees or services paid abroad"),
    "asset_sold": _lt("Assets sold"),
    "payroll_untold": _lt("Payroll that goes as salary"),
    "no_contributions": _lt("Salaries with no contributions"),
    "no_fund": _lt("Contributions with no fund"),
    "may_be_fund": _lt("Companies on the payroll account"),
    "shared_by_salary": _lt("Contributions shared by salary"),
    "gross_assets": _lt("Assets at their gross value"),
    "uncovered": _lt("Accounts with no rule"),
    "no_rule": _lt("Amounts that no rule takes"),
    "suspense": _lt("Amounts in the bank suspense account"),
    "withholding_alone": _lt("Withholdings with no payment"),
    "withheld_differs": _lt("Withholdings that differ from the entries"),
    "vat_alone": _lt("VAT with no purchase or sale"),
    "vat_without_payment": _lt("VAT with no payment"),
    "vat_without_income": _lt("VAT with no income"),
    "spending_unreported": _lt("Spending that is in no format"),
    "unnamed_move": _lt("Reclassifications with no third party"),
    "untold_move": _lt("Reclassifications that do not say which items they take"),
    "untold_stock": _lt("Stock used that may be a purchase and a return"),
    "may_be_correction": _lt("Changes of account that may correct a purchase"),
    "untold_base": _lt("Withholdings that fit several lines"),
    "assets_contributed": _lt("Assets that come in against capital"),
    "dividend": _lt("Dividends whose concept needs confirming"),
    "crossed_match": _lt("Items reconciled with another third party's"),
    "import_adds": _lt("Imports that may count twice"),
    "old_manual_line": _lt("Manual lines that may count twice"),
    "period_not_ended": _lt("The period has not ended"),
    "not_withdrawn": _lt("Records that a partial replacement cannot withdraw"),
    "keys_live": _lt("Records that another report already has"),
}
PLACEHOLDER = re.compile(r"%\(\w+\)s")
SENTENCE_END = re.compile(r"\.(?: |$)")


def cause_titles(env: Environment) -> list[tuple[str, str]]:
    texts = {code: env._(TITLES.get(code, cause.template)) for code, cause in CAUSES.items()}
    return [
        (code, PLACEHOLDER.sub("…", SENTENCE_END.split(text)[0]).replace("%%", "%")) for code, text in texts.items()
    ]

"""What can be wrong with a file from any program, beyond its records' own checks."""

from .problems import Cause, _lt

BAD_NAME = Cause.error(
    "file_bad_name",
    _lt("The name must be Dmuisca_, then 21 digits, then .xml, as in Dmuisca_010100111202700000001.xml. Rename it."),
)
NAME_DISAGREES = Cause.error(
    "file_name_disagrees",
    _lt("The name does not agree with the header, by which it is %(suggestion)s. Rename it, or correct the header."),
)
WRONG_ROOT = Cause.error(
    "file_wrong_root",
    _lt('The root element is "%(element)s" and must be "mas", with no namespace. Check that this is a file for DIAN.'),
)
UNKNOWN_FORMAT = Cause.error(
    "file_unknown_format",
    _lt('The format "%(format)s", version "%(version)s", is not one that can be read here. Check the file\'s header.'),
)
HEADER_MISPLACED = Cause.error(
    "file_header_misplaced", _lt('The file must have one header ("Cab"), before the records. Correct it.')
)
HEADER_LAYOUT = Cause.error(
    "file_header_layout", _lt("The header must have these fields once each, in this order: %(suggestion)s. Correct it.")
)
HEADER_MISSING = Cause.error("file_header_missing", _lt('The header has no value for "%(field)s". Fill it in.'))
HEADER_NOT_WHOLE = Cause.error(
    "file_header_not_whole", _lt('"%(field)s" in the header is "%(value)s" and must be digits only. Correct it.')
)
HEADER_BAD_DATE = Cause.error(
    "file_header_bad_date",
    _lt('"%(field)s" in the header is "%(value)s" and must be a real date, written as %(example)s. Correct it.'),
)
BAD_SEND_CONCEPT = Cause.error(
    "file_bad_send_concept",
    _lt('"CodCpt" in the header is "%(value)s" and must be 1 (insertion) or 2 (replacement). Correct it.'),
)
WRONG_YEAR = Cause.error(
    "file_wrong_year",
    _lt('"Ano" in the header is %(value)s and must be the year of sending, %(suggestion)s. Correct it.'),
)
OTHER_VERSION = Cause.warning(
    "file_other_version",
    _lt(
        "Version %(version)s of format %(format)s is not the one for tax year %(year)s. Check that it is the right one."
    ),
)
WRONG_COUNT = Cause.error(
    "file_wrong_count",
    _lt('"CantReg" in the header is %(value)s, but the number of records is %(suggestion)s. Correct it.'),
)
WRONG_TOTAL = Cause.error(
    "file_wrong_total",
    _lt('"ValorTotal" in the header is %(value)s, but "%(column)s" adds up to %(suggestion)s. Correct it.'),
)
UNKNOWN_ELEMENT = Cause.error(
    "file_unknown_element", _lt('The element "%(element)s" does not belong at line %(line)s. Remove it.')
)
UNKNOWN_ATTRIBUTE = Cause.error(
    "file_unknown_attribute",
    _lt('This version of the format has no attribute "%(attribute)s" in "%(element)s". Remove or correct it.'),
)
EMPTY_ATTRIBUTE = Cause.error(
    "file_empty_attribute",
    _lt('"%(column)s" is written with no value. Fill it in, or leave the attribute "%(attribute)s" out.'),
)
STRAY_TEXT = Cause.error(
    "file_stray_text", _lt('There is text where none belongs, near line %(line)s: "%(text)s". Remove it.')
)
RECORD_NOT_EMPTY = Cause.error(
    "file_record_not_empty",
    _lt("There is something between the record's opening and closing tags. Keep only its attributes."),
)
SEND_NUMBER_REPEATED = Cause.error(
    "file_send_number_repeated",
    _lt("The send number %(number)s of %(year)s is also that of %(file)s. Give each file its own."),
)
KEY_IN_OTHER_FILE = Cause.error(
    "key_in_other_file",
    _lt("Record %(first)s of %(file)s has the same key (%(key)s), and DIAN takes each key once. Merge the two."),
)
UNKNOWN_CONCEPT = Cause.error(
    "unknown_concept",
    _lt(
        "%(code)s is not in the list of concepts of format %(format)s. Correct it, or add it to the list if it is new."
    ),
)
UNKNOWN_COUNTRY = Cause.error(
    "unknown_country_code", _lt("%(code)s is not one of DIAN's country codes (Colombia is 169). Correct it.")
)
UNKNOWN_MUNICIPALITY = Cause.error(
    "unknown_municipality_code",
    _lt("DANE has no municipality %(municipality)s in the department %(department)s. Correct the codes."),
)
CONCEPT_OTHER_YEAR = Cause.error(
    "file_concept_other_year", _lt("Concept %(code)s does not exist in tax year %(year)s. Choose another.")
)
NOT_UNDER_FILER = Cause.warning(
    "file_not_under_filer",
    _lt("Concept %(code)s is reported under the company's own NIT, and %(number)s does not seem to be it. Check it."),
)
NOT_WHOLE_YEAR = Cause.warning(
    "file_part_of_year", _lt("This is a yearly format, and the period is not the whole year.")
)
TWO_VERSIONS = Cause.warning(
    "file_two_versions", _lt("%(file)s has another version of this format for the period. Send only one.")
)
SAME_PERSON = Cause.warning(
    "file_same_person",
    _lt("Record %(first)s of %(file)s has the same third party, once by cédula and once by NIT. Merge the two."),
)
SHARES_NOT_WHOLE = Cause.error(
    "file_shares_not_whole",
    _lt(
        "The shareholders' percentages add up to %(total)s, and must add up to 100. "
        "Correct them or, if the format has more files, check them all together."
    ),
)
SHARES_ROUNDED = Cause.warning(
    "file_shares_rounded",
    _lt("Because of rounding, the shareholders' percentages add up to %(total)s. Adjust one so that they make 100."),
)
NUMBER_MISWRITTEN = Cause.error(
    "file_number_miswritten",
    _lt("The identification %(number)s has leading zeros, or its check digit run on. Write %(suggestion)s."),
)
POOL_MISWRITTEN = Cause.error(
    "file_pool_miswritten",
    _lt("%(number)s identifies nobody. Minor amounts go under document type 43, %(pooled_number)s and %(name)s."),
)
POOLED_SECOND_PARTY = Cause.error(
    "file_pooled_second_party", _lt("Minor amounts cannot be a beneficiary. Enter the real one.")
)
UNIDENTIFIED_IN_COLOMBIA = Cause.error(
    "file_unidentified_in_colombia",
    _lt("%(number)s stands for a party abroad with no identification, but the country is Colombia. Correct one."),
)
COMPANY_AS_PERSON = Cause.warning(
    "file_company_as_person",
    _lt("The third party %(number)s looks like a company, but has a person's names. If so, give its company name."),
)
CONCEPT_NOT_FOR_ABROAD = Cause.warning(
    "file_concept_not_for_abroad",
    _lt("A third party abroad goes in concept %(suggestion)s, not in %(code)s. Check its country or the concept."),
)
COLUMN_NOT_FOR_ABROAD = Cause.warning(
    "file_column_not_for_abroad",
    _lt('For a third party abroad, "%(column)s" goes in "%(suggestion)s". Check its country or the column.'),
)
WITHHELD_WITHOUT_BASE = Cause.warning(
    "file_withheld_without_base",
    _lt("The record has %(withheld)s of withholding, and no amount that it was taken from. Check it."),
)
WITHHELD_OVER_BASE = Cause.warning(
    "file_withheld_over_base",
    _lt("The withholding, %(withheld)s, is more than the %(base)s that it was taken from. Check them."),
)
WITHHELD_ON_POOL = Cause.error(
    "file_withheld_on_pool",
    _lt("Minor amounts cannot hold a withholding, and these have %(withheld)s. Name each third party that had one."),
)
VAT_BASE_TOO_HIGH = Cause.warning(
    "file_vat_base",
    _lt("In concept 1309 the base is the VAT, and %(withheld)s is under 15%% of %(base)s. Is that the sale?"),
)
VAT_OVER_RATE = Cause.warning(
    "file_vat_over_rate",
    _lt("The VAT carried as cost, %(vat)s, is more than 19%% of the payment, %(base)s. Check them."),
)
UNDER_DIAN = Cause.warning(
    "file_under_dian",
    _lt("The record names DIAN, and does not look like a tax, interest or a fine. Check its third party."),
)
OVER_RECEIVED = Cause.warning(
    "file_over_received",
    _lt('"%(column)s" is %(value)s, which is more than the %(received)s that was received. Check them.'),
)
TWO_NAMES = Cause.warning(
    "file_two_names", _lt("Record %(first)s of %(file)s gives the identification %(number)s another name. Check both.")
)
ONLY_PERSONS = Cause.error(
    "file_only_persons",
    _lt("%(number)s is a company's NIT, and format %(format)s takes only natural persons. Report the right one."),
)
NO_AVERAGE = Cause.warning(
    "file_no_average", _lt('The worker was paid cesantías, and "%(column)s" is zero. Fill it in.')
)
BENEFICIARY_ABROAD = Cause.warning(
    "file_beneficiary_abroad",
    _lt("From tax year 2026, what is received for a beneficiary abroad belongs in format 2854. Check the record."),
)

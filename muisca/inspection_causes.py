"""What can be wrong with a file from any program, beyond its records' own checks."""

from .problems import Cause, _lt

BAD_NAME = Cause(
    "file_bad_name",
    "error",
    _lt("The name must be Dmuisca_, then 21 digits, then .xml, as in Dmuisca_010100111202700000001.xml. Rename it."),
)
NAME_DISAGREES = Cause(
    "file_name_disagrees",
    "error",
    _lt("The name does not agree with the header, by which it is %(suggestion)s. Rename it, or correct the header."),
)
WRONG_ROOT = Cause(
    "file_wrong_root",
    "error",
    _lt('The root element is "%(element)s" and must be "mas", with no namespace. Check that this is a file for DIAN.'),
)
HEADER_MISPLACED = Cause(
    "file_header_misplaced", "error", _lt('The file must have one header ("Cab"), before the records. Correct it.')
)
HEADER_LAYOUT = Cause(
    "file_header_layout",
    "error",
    _lt("The header must have these fields once each, in this order: %(suggestion)s. Correct it."),
)
HEADER_MISSING = Cause("file_header_missing", "error", _lt('The header has no value for "%(field)s". Fill it in.'))
HEADER_NOT_WHOLE = Cause(
    "file_header_not_whole",
    "error",
    _lt('"%(field)s" in the header is "%(value)s" and must be digits only. Correct it.'),
)
HEADER_BAD_DATE = Cause(
    "file_header_bad_date",
    "error",
    _lt('"%(field)s" in the header is "%(value)s" and must be a real date, written as %(example)s. Correct it.'),
)
BAD_SEND_CONCEPT = Cause(
    "file_bad_send_concept",
    "error",
    _lt('"CodCpt" in the header is "%(value)s" and must be 1 (insertion) or 2 (replacement). Correct it.'),
)
WRONG_YEAR = Cause(
    "file_wrong_year",
    "error",
    _lt('"Ano" in the header is %(value)s and must be the year of sending, %(suggestion)s. Correct it.'),
)
OTHER_VERSION = Cause(
    "file_other_version",
    "warning",
    _lt(
        "Version %(version)s of format %(format)s is not the one for tax year %(year)s. Check that it is the right one."
    ),
)
WRONG_COUNT = Cause(
    "file_wrong_count",
    "error",
    _lt('"CantReg" in the header is %(value)s, but the number of records is %(suggestion)s. Correct it.'),
)
WRONG_TOTAL = Cause(
    "file_wrong_total",
    "error",
    _lt('"ValorTotal" in the header is %(value)s, but "%(column)s" adds up to %(suggestion)s. Correct it.'),
)
UNKNOWN_ELEMENT = Cause(
    "file_unknown_element", "error", _lt('The element "%(element)s" does not belong at line %(line)s. Remove it.')
)
UNKNOWN_ATTRIBUTE = Cause(
    "file_unknown_attribute",
    "error",
    _lt('This version of the format has no attribute "%(attribute)s" in "%(element)s". Remove or correct it.'),
)
EMPTY_ATTRIBUTE = Cause(
    "file_empty_attribute",
    "error",
    _lt('"%(column)s" is written with no value. Fill it in, or leave the attribute "%(attribute)s" out.'),
)
STRAY_TEXT = Cause(
    "file_stray_text", "error", _lt('There is text where none belongs, near line %(line)s: "%(text)s". Remove it.')
)
RECORD_NOT_EMPTY = Cause(
    "file_record_not_empty",
    "error",
    _lt("There is something between the record's opening and closing tags. Keep only its attributes."),
)
SEND_NUMBER_REPEATED = Cause(
    "file_send_number_repeated",
    "error",
    _lt("The send number %(number)s of %(year)s is also that of %(file)s. Give each file its own."),
)
KEY_IN_OTHER_FILE = Cause(
    "key_in_other_file",
    "error",
    _lt("Record %(first)s of %(file)s has the same key (%(key)s), and DIAN takes each key once. Merge the two."),
)
UNKNOWN_CONCEPT = Cause(
    "unknown_concept",
    "error",
    _lt(
        "%(code)s is not in the list of concepts of format %(format)s. Correct it, or add it to the list if it is new."
    ),
)
UNKNOWN_COUNTRY = Cause(
    "unknown_country_code", "error", _lt("%(code)s is not one of DIAN's country codes (Colombia is 169). Correct it.")
)
UNKNOWN_MUNICIPALITY = Cause(
    "unknown_municipality_code",
    "error",
    _lt("DANE has no municipality %(municipality)s in the department %(department)s. Correct the codes."),
)
CONCEPT_OTHER_YEAR = Cause(
    "file_concept_other_year", "error", _lt("Concept %(code)s does not exist in tax year %(year)s. Choose another.")
)
NOT_UNDER_FILER = Cause(
    "file_not_under_filer",
    "warning",
    _lt("Concept %(code)s is reported under the company's own NIT, and %(number)s does not seem to be it. Check it."),
)
NOT_WHOLE_YEAR = Cause(
    "file_part_of_year", "warning", _lt("This is a yearly format, and the period is not the whole year.")
)
TWO_VERSIONS = Cause(
    "file_two_versions", "warning", _lt("%(file)s has another version of this format for the period. Send only one.")
)
SAME_PERSON = Cause(
    "file_same_person",
    "warning",
    _lt("Record %(first)s of %(file)s has the same third party, once by cédula and once by NIT. Merge the two."),
)
SHARES_NOT_WHOLE = Cause(
    "file_shares_not_whole",
    "error",
    _lt(
        "The shareholders' percentages add up to %(total)s, and must add up to 100. "
        "Correct them or, if the format has more files, check them all together."
    ),
)
SHARES_ROUNDED = Cause(
    "file_shares_rounded",
    "warning",
    _lt("Because of rounding, the shareholders' percentages add up to %(total)s. Adjust one so that they make 100."),
)
NUMBER_MISWRITTEN = Cause(
    "file_number_miswritten",
    "error",
    _lt("The identification %(number)s has leading zeros, or its check digit run on. Write %(suggestion)s."),
)
POOL_MISWRITTEN = Cause(
    "file_pool_miswritten",
    "error",
    _lt("%(number)s identifies nobody. Minor amounts go under document type 43, %(pooled_number)s and %(name)s."),
)
POOLED_SECOND_PARTY = Cause(
    "file_pooled_second_party", "error", _lt("Minor amounts cannot be a beneficiary. Enter the real one.")
)
UNIDENTIFIED_IN_COLOMBIA = Cause(
    "file_unidentified_in_colombia",
    "error",
    _lt("%(number)s stands for a party abroad with no identification, but the country is Colombia. Correct one."),
)
COMPANY_AS_PERSON = Cause(
    "file_company_as_person",
    "warning",
    _lt("The third party %(number)s looks like a company, but has a person's names. If so, give its company name."),
)
CONCEPT_NOT_FOR_ABROAD = Cause(
    "file_concept_not_for_abroad",
    "warning",
    _lt("A third party abroad goes in concept %(suggestion)s, not in %(code)s. Check its country or the concept."),
)
COLUMN_NOT_FOR_ABROAD = Cause(
    "file_column_not_for_abroad",
    "warning",
    _lt('For a third party abroad, "%(column)s" goes in "%(suggestion)s". Check its country or the column.'),
)
WITHHELD_WITHOUT_BASE = Cause(
    "file_withheld_without_base",
    "warning",
    _lt("The record has %(withheld)s of withholding, and no amount that it was taken from. Check it."),
)
WITHHELD_OVER_BASE = Cause(
    "file_withheld_over_base",
    "warning",
    _lt("The withholding, %(withheld)s, is more than the %(base)s that it was taken from. Check them."),
)
OVER_RECEIVED = Cause(
    "file_over_received",
    "warning",
    _lt('"%(column)s" is %(value)s, which is more than the %(received)s that was received. Check them.'),
)
TWO_NAMES = Cause(
    "file_two_names",
    "warning",
    _lt("Record %(first)s of %(file)s gives the identification %(number)s another name. Check both."),
)
ONLY_PERSONS = Cause(
    "file_only_persons",
    "error",
    _lt("%(number)s is a company's NIT, and format %(format)s takes only natural persons. Report the right one."),
)
NO_AVERAGE = Cause(
    "file_no_average", "warning", _lt('The worker was paid cesantías, and "%(column)s" is zero. Fill it in.')
)
BENEFICIARY_ABROAD = Cause(
    "file_beneficiary_abroad",
    "warning",
    _lt("From tax year 2026, what is received for a beneficiary abroad belongs in format 2854. Check the record."),
)

"""What can be wrong with a third party's name and address, or with its place in a format."""

from .problems import Cause, _lt

NO_NAME = Cause.error("no_name", _lt("The name is missing. Enter it."))
NAME_NOT_LATIN = Cause.error(
    "name_not_latin", _lt("The name is in an alphabet that DIAN's files cannot hold. Write it in Latin letters.")
)
LETTERS_LOST = Cause.warning(
    "letters_lost",
    _lt(
        '"%(text)s" has letters that DIAN\'s files cannot hold, and is reported as "%(reported)s". '
        "Write it in Latin letters."
    ),
)
NAME_INCOMPLETE = Cause.error(
    "name_incomplete",
    _lt(
        "A natural person needs at least a first name and a first surname. "
        "Complete the name, or mark the contact as a company if it is one."
    ),
)
NAME_GUESSED = Cause.warning(
    "name_guessed",
    _lt(
        'The name is reported with "%(given_names)s" as given names and "%(surnames)s" as surnames, '
        "which is a guess. Confirm or correct its parts."
    ),
)
REPORTED_AS_COMPANY = Cause.warning(
    "reported_as_company",
    _lt("It is marked as a person but its name is a company's, so it is reported as a company. Mark it as a company."),
)
COMPANY_WITH_PERSONAL_DOCUMENT = Cause.warning(
    "company_with_personal_document",
    _lt(
        "It looks like a company, but its document (%(document_type)s) is a natural person's, so it is reported as "
        "a person. If it is a company, give it its NIT."
    ),
)
PERSON_WITH_COMPANY_NIT = Cause.warning(
    "person_with_company_nit",
    _lt("It is reported as a natural person, but %(number)s looks like a company's NIT. If so, mark it as a company."),
)
COMPANY_WITH_PERSONAL_NAME = Cause.warning(
    "company_with_personal_name",
    _lt(
        "%(number)s is a legal person's NIT, so it is reported as a company, but its name looks like a person's. "
        "Correct the number, or mark it as a company."
    ),
)
NEEDS_NATURAL_PERSON = Cause.error(
    "needs_natural_person",
    _lt("Format %(format)s takes only natural persons. Mark it as a person, or report the amount under the right one."),
)
UNIDENTIFIED_REFUSED = Cause.error(
    "unidentified_refused",
    _lt("Format %(format)s does not take unidentified third parties (type 43). Enter the identification number."),
)
NEEDS_NIT = Cause.error("needs_nit", _lt("Format %(format)s takes only a NIT. Enter the NIT from the RUT."))
CITIZEN_ID_AS_NIT = Cause.warning(
    "citizen_id_as_nit",
    _lt("Format %(format)s takes only a NIT, so the cédula is reported as the NIT %(number)s. Check it in the RUT."),
)
NEEDS_COLOMBIAN_ADDRESS = Cause.error(
    "needs_colombian_address",
    _lt("Format %(format)s needs an address in Colombia, and this one is abroad. Enter its Colombian address."),
)
NO_COUNTRY_CODE = Cause.error(
    "no_country_code", _lt("The country %(country)s has no DIAN code. Give it one in the list of country codes.")
)
NO_STREET = Cause.error("no_street", _lt("The address is missing. DIAN requires it in Colombia: enter it."))
STREET_TOO_SHORT = Cause.error(
    "street_too_short",
    _lt('The address "%(street)s" is too short: format %(format)s needs at least %(limit)s characters. Complete it.'),
)
STREET_SHORT = Cause.warning("street_short", _lt('The address "%(street)s" looks incomplete. Check it.'))
TEXT_CUT = Cause.warning(
    "text_cut",
    _lt(
        '"%(column)s" takes %(limit)s characters at most, so it is cut to "%(reported)s". Shorten it if that is wrong.'
    ),
)
EMAIL_LEFT_OUT = Cause.warning(
    "email_left_out",
    _lt('DIAN does not take the e-mail "%(email)s", so it is left out. To report one, enter a single, plain address.'),
)

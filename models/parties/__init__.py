"""Third parties: contacts, those that are no contact, and numbers for the unidentified abroad."""

from . import foreign_number, number_guard, other_party, res_partner

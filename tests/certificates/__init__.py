"""Withholding certificates, form 220, their delivery, the ICA worksheet and a third party's statement."""

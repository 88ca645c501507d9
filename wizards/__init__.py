from . import replacement_wizard, review_wizard, wizard

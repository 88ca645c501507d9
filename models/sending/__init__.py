"""What goes to DIAN: files, their send numbers and attachments, and MUISCA's requests."""

from . import counter, file, ir_attachment, report_files, request

# isort: split
# These extend the above.
from . import outdated_files, taking_back

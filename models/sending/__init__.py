"""What goes to DIAN: files, their send numbers and attachments, MUISCA's requests, and marking them as filed."""

from . import file, report_filed, report_files, request

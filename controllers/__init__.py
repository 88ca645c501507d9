"""Downloads, and the certificates on the portal."""

from . import certificates, download

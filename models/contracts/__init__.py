"""What collaboration contracts do to a report, and each participant's statement."""

from . import source, statement

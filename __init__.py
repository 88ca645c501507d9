"""Colombia's información exógena for DIAN, from posted entries."""

from . import controllers, models, wizards
from .hooks import post_init_hook, uninstall_hook

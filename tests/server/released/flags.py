"""The scripts and their flags, as each script's own `--help` gives them."""

import os
import re
import subprocess
import sys

from .compatibility import entry

# An option's line, and its help if that starts on the next.
OPTION = re.compile(r"^  (-\S+(?: \S+)*)(.*(?:\n {4,}.*)?)", re.MULTILINE)
FLAG = re.compile(r"(?<!\S)--?\w[\w-]*")
CHOICES = re.compile(r"\w+(?:,\w+)+")
PYTEST_OPTION = re.compile(r"""addoption\(\s*["'](--[\w-]+)""")


def listing(folder):
    for script in sorted((folder / "scripts").iterdir()):
        if script.is_file() and os.access(script, os.X_OK):
            yield f"script {script.name}", entry()
            yield from _flags(script)
    # scripts/test hands on to pytest what it does not know.
    for conftest in (folder / "tests").rglob("conftest.py"):
        for flag in PYTEST_OPTION.findall(conftest.read_text()):
            yield f"flag test {flag}", entry("alone")


def _flags(script):
    environment = os.environ | {"COLUMNS": "1000", "NO_COLOR": "1"}
    text = subprocess.check_output([sys.executable, script, "--help"], text=True, env=environment)
    for usage, explanation in OPTION.findall(text):
        for flag in FLAG.findall(usage):
            yield f"flag {script.name} {flag}", entry("alone" if FLAG.fullmatch(usage.split()[-1]) else "with a value")
            for choice in ",".join(CHOICES.findall(usage + explanation)).split(","):
                if choice:
                    yield f"flag {script.name} {flag}={choice}", entry()

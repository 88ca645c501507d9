"""Schemas on a threaded server, where several users generate at once."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from odoo.addons.l10n_co_exogena.muisca.formats import FORMATS
from odoo.addons.l10n_co_exogena.muisca.schema import schema

PAYMENTS = FORMATS["1001", 11]
ROUNDS = 200

# Only a process's first schema is at risk, so each round is a new process. A crash counts as a failure.
FIRST_SCHEMA_IN_FOUR_THREADS = """
import os, sys, threading, types
from concurrent.futures import ThreadPoolExecutor

sys.modules["addon"] = addon = types.ModuleType("addon")
addon.__path__ = [sys.argv[1]]
from addon.muisca.formats import FORMATS
from addon.muisca.schema import schema

def compile_with_the_others(_):
    together.wait()
    schema(FORMATS["1001", 11])

together = threading.Barrier(4)
succeeded = 0
for _ in range(int(sys.argv[2])):
    if not os.fork():
        with ThreadPoolExecutor(4) as pool:
            attempts = [pool.submit(compile_with_the_others, index) for index in range(4)]
        os._exit(any(attempt.exception() for attempt in attempts))
    succeeded += os.wait()[1] == 0
print(succeeded)
"""


def test_each_thread_has_its_own_validator():
    own = schema(PAYMENTS)
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(schema, PAYMENTS).result() is not own
    assert schema(PAYMENTS) is own


def test_several_threads_can_ask_for_the_first_schema_of_a_process():
    addon = Path(__file__).parents[2]
    command = [sys.executable, "-c", FIRST_SCHEMA_IN_FOUR_THREADS, str(addon), str(ROUNDS)]
    assert int(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout) == ROUNDS

"""A real Odoo server on loopback."""

import subprocess
import time
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from http import HTTPStatus
from http.client import HTTPConnection, HTTPException
from pathlib import Path

from . import postgres
from .base import CACHE, SetupError, child, new_log, tail
from .instance import Instance, free_port, prepare

HOST = "127.0.0.1"
START_SECONDS = 180
# This scheduled action sends the database's statistics to Odoo S.A., a week after the template was built.
STOP_REPORTING = """UPDATE ir_cron SET active = false WHERE id IN
    (SELECT res_id FROM ir_model_data WHERE module = 'mail' AND name = 'ir_cron_module_update_notification')"""


@dataclass(frozen=True)
class Server:
    database: str
    port: int
    process: "subprocess.Popen[bytes]"
    log: Path

    @property
    def url(self) -> str:
        return f"http://{HOST}:{self.port}"

    def failure(self, what: str) -> SetupError:
        return SetupError(f"{what}. Its log, {self.log}, ends:\n{tail(self.log)}")


@contextmanager
def serving(
    database: str, workers: int = 0, *, odoo: Instance | None = None, port: int = 0, options: Sequence[str] = ()
) -> Iterator[Server]:
    """Serve a database for the block, with Odoo's default limits. `options` go to Odoo as they are."""
    postgres.query(STOP_REPORTING, database)
    port = port or free_port()
    ports = [f"--http-port={port}", f"--gevent-port={free_port()}"]
    command = (odoo or prepare()).command(database, f"--workers={workers}", *ports, *options)
    log = new_log()
    with log.open("w") as output, child(command, cwd=CACHE, stdout=output, stderr=output) as process:
        server = Server(database, port, process, log)
        deadline = time.monotonic() + START_SECONDS
        while not _answers(port):
            if process.poll() is not None or time.monotonic() > deadline:
                raise server.failure("Odoo did not start")
            time.sleep(0.3)
        yield server
    log.unlink()


def _answers(port: int) -> bool:
    with closing(HTTPConnection(HOST, port, timeout=30)) as connection:
        try:
            connection.request("GET", "/web/health")
            return connection.getresponse().status == HTTPStatus.OK
        except (OSError, HTTPException):
            return False

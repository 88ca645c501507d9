"""What the scripts need from the machine: the installed one if there is one, else Debian's, fetched."""

import os
import re
import shutil
from collections.abc import Callable, Sequence
from pathlib import Path

from .apt import Apt
from .bundles import Bundle, write_launcher

INSTALLED_POSTGRES = Path("/usr/lib/postgresql")
INSTALLED_CERTIFICATES = Path("/etc/ssl/certs/ca-certificates.crt")
DEBIAN_KEYRING = Path("/usr/share/keyrings/debian-archive-keyring.gpg")
# The names that Odoo's tests look for.
BROWSERS = ("google-chrome", "chromium", "chromium-browser", "google-chrome-stable")
FONTS = """<fontconfig>
  <dir prefix="relative">usr/share/fonts</dir>
  <dir>/usr/share/fonts</dir>
  <match><edit name="family" mode="append"><string>DejaVu Sans</string></edit></match>
  <cachedir prefix="xdg">fontconfig</cachedir>
</fontconfig>
"""


def _postgres_packages(apt: Apt) -> list[str]:
    [server] = [name for name in apt.dependencies("postgresql") if re.fullmatch(r"postgresql-\d+", name)]
    return [server, server.replace("-", "-client-")]


def _finish_postgres(root: Path) -> None:
    for program in root.glob("usr/lib/postgresql/*/bin/*"):
        write_launcher(root, program)


def _finish_chromium(root: Path) -> None:
    # With no font, Chromium stops at the first text that it has to draw.
    (root / "fonts.conf").write_text(FONTS)
    write_launcher(root, root / "usr/lib/chromium/chromium", {"FONTCONFIG_FILE": "fonts.conf"})


def _finish_wkhtmltopdf(root: Path) -> None:
    (root / "fonts.conf").write_text(FONTS)
    paths = {"FONTCONFIG_FILE": "fonts.conf"}
    # With none, the machine has Qt already.
    if plugins := next(root.glob("usr/lib/*/qt5/plugins"), None):
        paths["QT_PLUGIN_PATH"] = str(plugins.relative_to(root))
    write_launcher(root, root / "usr/bin/wkhtmltopdf", paths)


def _finish_git(root: Path) -> None:
    paths = {"GIT_EXEC_PATH": "usr/lib/git-core", "GIT_TEMPLATE_DIR": "usr/share/git-core/templates"}
    write_launcher(root, root / "usr/bin/git", paths)


def _finish_pip(root: Path) -> None:
    if certificates := sorted(root.glob("usr/share/ca-certificates/mozilla/*.crt")):
        (root / "certificates.crt").write_bytes(b"\n".join(path.read_bytes() for path in certificates))


def _named(*packages: str) -> Callable[[Apt], Sequence[str]]:
    return lambda _apt: packages


POSTGRES = Bundle(
    "postgresql", "PostgreSQL", "install its server, with initdb on the PATH", _postgres_packages, _finish_postgres
)
CHROMIUM = Bundle(
    "chromium",
    "Chromium",
    "install it or Google Chrome, or pass --without-browser",
    _named("chromium", "chromium-common"),
    _finish_chromium,
)
WKHTMLTOPDF = Bundle(
    "wkhtmltopdf", "wkhtmltopdf", "install it", _named("wkhtmltopdf", "fonts-liberation"), _finish_wkhtmltopdf
)
GIT = Bundle("git", "git", "install it", _named("git"), _finish_git)
PIP = Bundle("pip", "Python's ensurepip", "install python3-venv", _named("python3-pip-whl"), _finish_pip)
KEYRING = Bundle("keyring", "Debian's keyring", "install debian-archive-keyring", _named("debian-archive-keyring"))


def postgres_folder() -> Path:
    """Return the folder of `initdb`, `pg_ctl` and `psql`."""
    if found := sorted(INSTALLED_POSTGRES.glob("*/bin/initdb"), key=lambda path: -float(path.parts[-3])):
        return found[0].parent
    if on_path := shutil.which("initdb"):
        return Path(on_path).resolve().parent
    return POSTGRES.fetch() / "launchers"


def has_browser() -> bool:
    """Return whether Odoo's tests will find one without a download."""
    if not any(map(shutil.which, BROWSERS)) and CHROMIUM.root.exists():
        fetch_browser()
    return any(map(shutil.which, BROWSERS))


def fetch_browser() -> None:
    _put_on_path(CHROMIUM)


def provide_git() -> None:
    if not shutil.which("git"):
        _put_on_path(GIT)


def provide_wkhtmltopdf() -> None:
    if not shutil.which("wkhtmltopdf"):
        _put_on_path(WKHTMLTOPDF)


def keyring() -> Path:
    return DEBIAN_KEYRING if DEBIAN_KEYRING.exists() else KEYRING.fetch() / DEBIAN_KEYRING.relative_to("/")


def pip_wheel() -> Path:
    """Return a wheel of pip, for a Python that has no `ensurepip`."""
    return next(PIP.fetch().glob("usr/share/python-wheels/pip-*.whl"))


def provide_certificates() -> None:
    """Debian's pip trusts only the machine's certificates, so give it those that came with it if there are none."""
    if (PIP.root / "certificates.crt").exists() and not INSTALLED_CERTIFICATES.exists():
        os.environ.setdefault("PIP_CERT", str(PIP.root / "certificates.crt"))


def _put_on_path(bundle: Bundle) -> None:
    """The tests, Odoo and pip look for these programs by name."""
    os.environ["PATH"] = os.pathsep.join([os.environ.get("PATH", os.defpath), str(bundle.fetch() / "launchers")])

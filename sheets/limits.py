"""How large an upload may be. Past a limit, ProblemError is raised before the costly work starts."""

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import PurePosixPath

from ..muisca.problems import Cause, ProblemError, _lt

MEGABYTE = 1024 * 1024
MAX_UPLOAD_BYTES = 25 * MEGABYTE
MAX_UNPACKED_BYTES = 250 * MEGABYTE
MAX_ZIP_ENTRIES = 2_000
# Each step of an import, and a check of XML files, must fit in the 60 s of CPU that Odoo gives a worker.
MAX_ROWS = 100_000
MAX_BALANCE_ROWS, MAX_BALANCE_BYTES = 250_000, 50 * MEGABYTE
MAX_AMOUNTS = 500_000
# A longer file is worked on in the background.
ROWS_AT_ONCE = 10_000
MAX_CHECKED_RECORDS = 200_000
MAX_CHECKED_BYTES = 80 * MEGABYTE
MAX_COLUMNS = 256
EXCEL_ROWS = 1_048_576
# How many rows with something in them may come before the header.
HEADER_SEARCH_ROWS = 50

EMPTY = Cause.error("upload_empty", _lt("The file is empty."))
TOO_LARGE = Cause.error("upload_too_large", _lt("The file is larger than %(limit)s MB. Split it into smaller ones."))
UNPACKS_TOO_LARGE = Cause.error(
    "upload_unpacks_too_large", _lt("The file unpacks to more than %(limit)s MB. Split it into smaller ones.")
)
TOO_MANY_ENTRIES = Cause.error("upload_too_many_entries", _lt("The zip holds more than %(limit)s files."))
TOO_MANY_ROWS = Cause.error(
    "upload_too_many_rows", _lt("The file has more than %(limit)s rows. Split it into smaller ones.")
)
TOO_MANY_AMOUNTS = Cause.error(
    "upload_too_many_amounts", _lt("The file has more than %(limit)s amounts. Split it into smaller ones.")
)
BATCH_TOO_LARGE = Cause.error(
    "upload_batch_too_large",
    _lt(
        "With this one, the check goes past %(files)s files, %(records)s records or %(size)s MB. "
        "Check fewer files at a time."
    ),
)
TOO_MANY_COLUMNS = Cause.error(
    "upload_too_many_columns", _lt("The file has more than %(limit)s columns. Delete those it does not need.")
)
DAMAGED = Cause.error("upload_damaged", _lt("The file is damaged or incomplete. Save it again and upload that."))
PASSWORD = Cause.error("upload_password", _lt("The file is protected by a password. Save a copy without one."))
ZIP_METHOD = Cause.error(
    "upload_zip_method", _lt("The zip uses an unusual kind of compression. Make it again as an ordinary zip.")
)
NOT_A_TABLE = Cause.error(
    "sheet_not_a_table",
    _lt("The file is not an xlsx, xls, ods or CSV file, whatever its name says. Open it and save it as one of those."),
)
NO_XML = Cause.error("upload_no_xml", _lt("The zip holds no XML file."))
NESTED_ZIP = Cause.error(
    "upload_nested_zip", _lt("The zip holds another zip, %(name)s. Unpack it and upload its XML files.")
)

_ENCRYPTED_FLAG = 0x1
# Small, so that whoever wants only the first rows does not wait for many more to be parsed.
_PIECE = 64 * 1024


@contextmanager
def damage_reported() -> Iterator[None]:
    try:
        yield
    except (ProblemError, MemoryError):
        raise
    except Exception as error:  # A damaged part raises whatever its reader runs into.
        raise ProblemError(DAMAGED()) from error


def check_upload(content: bytes, most: int = 0) -> None:
    most = most or MAX_UPLOAD_BYTES
    if not content:
        raise ProblemError(EMPTY())
    if len(content) > most:
        raise ProblemError(TOO_LARGE(limit=most // MEGABYTE))


def is_zip(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def open_zip(content: bytes) -> zipfile.ZipFile:
    """Open a zip whose directory is within the limits. Nothing is unpacked yet."""
    with damage_reported():
        archive = zipfile.ZipFile(io.BytesIO(content))
    entries = archive.infolist()
    if len(entries) > MAX_ZIP_ENTRIES:
        raise ProblemError(TOO_MANY_ENTRIES(limit=MAX_ZIP_ENTRIES))
    if sum(entry.file_size for entry in entries) > MAX_UNPACKED_BYTES:
        raise ProblemError(UNPACKS_TOO_LARGE(limit=MAX_UNPACKED_BYTES // MEGABYTE))
    if any(entry.flag_bits & _ENCRYPTED_FLAG for entry in entries):
        raise ProblemError(PASSWORD())
    # zipfile puts no bound on what one read of the other methods unpacks.
    if any(entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for entry in entries):
        raise ProblemError(ZIP_METHOD())
    return archive


def read_chunks(archive: zipfile.ZipFile, entry: zipfile.ZipInfo | str) -> Iterator[bytes]:
    """Unpack an entry piece by piece. zipfile stops at its stated size, and then checks what it read."""
    with damage_reported(), archive.open(entry) as stream:
        yield from iter(partial(stream.read, _PIECE), b"")


def unpack(name: str, content: bytes) -> Iterator[tuple[str, bytes]]:
    """Yield (name, content) of the upload itself or, if it is a zip, of each XML file in it, without its folder.

    Raises ProblemError, while being iterated, for an upload that is empty, damaged or past a limit.
    """
    check_upload(content)
    if not is_zip(content):
        yield name, content
        return
    with open_zip(content) as archive:
        entries = (entry for entry in archive.infolist() if not entry.filename.endswith("/"))
        named = ((PurePosixPath(entry.filename.replace("\\", "/")).name, entry) for entry in entries)
        # macOS adds a "._" twin of each file, which holds no XML.
        files = [(base, entry) for base, entry in named if not base.startswith("._")]
        if nested := [base for base, _entry in files if base.lower().endswith(".zip")]:
            raise ProblemError(NESTED_ZIP(name=nested[0]))
        if not (files := [(base, entry) for base, entry in files if base.lower().endswith(".xml")]):
            raise ProblemError(NO_XML())
        yield from ((base, b"".join(read_chunks(archive, entry))) for base, entry in files)


def check_batch(files: int, records: int, size: int) -> None:
    """The XML files of several uploads must together stay within what one check takes."""
    if files > MAX_ZIP_ENTRIES or records > MAX_CHECKED_RECORDS or size > MAX_CHECKED_BYTES:
        megabytes = MAX_CHECKED_BYTES // MEGABYTE
        raise ProblemError(BATCH_TOO_LARGE(files=MAX_ZIP_ENTRIES, records=MAX_CHECKED_RECORDS, size=megabytes))

"""Uploads that are too large, or unpack to too much."""

import io
import struct
import zipfile

import pytest
from odoo.addons.l10n_co_exogena.muisca.problems import ProblemError
from odoo.addons.l10n_co_exogena.sheets.limits import unpack


def zipped(files, method=zipfile.ZIP_DEFLATED):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return output.getvalue()


def with_directory_field(offset, layout, value):
    content = bytearray(zipped({"a.xml": b"<mas/>" * 1000}))
    struct.pack_into(layout, content, content.index(b"PK\x01\x02") + offset, value)
    return bytes(content)


def test_a_file_that_is_no_zip_comes_as_it_is():
    assert list(unpack("a.xml", b"<mas/>")) == [("a.xml", b"<mas/>")]


def test_a_zip_gives_its_xml_files_without_their_folders():
    files = {"x/a.xml": b"<a/>", "y\\B.XML": b"<b/>", "__MACOSX/x/._a.xml": b"?", "notes.txt": b"?", "z.xml/": b""}
    assert list(unpack("files.bin", zipped(files))) == [("a.xml", b"<a/>"), ("B.XML", b"<b/>")]


@pytest.mark.parametrize(
    ("make", "code"),
    [
        (lambda: b"", "upload_empty"),
        (lambda: b" " * (25 * 1024 * 1024 + 1), "upload_too_large"),
        (lambda: with_directory_field(24, "<I", 250 * 1024 * 1024 + 1), "upload_unpacks_too_large"),
        (lambda: with_directory_field(24, "<I", 10), "upload_damaged"),
        (lambda: with_directory_field(8, "<H", 1), "upload_password"),
        (lambda: zipped({"a.xml": b"<a/>"})[:-30], "upload_damaged"),
        (lambda: zipped({"a.xml": b"<a/>"}, zipfile.ZIP_BZIP2), "upload_zip_method"),
        (lambda: zipped({f"{number}.xml": b"" for number in range(2001)}), "upload_too_many_entries"),
        (lambda: zipped({"a.txt": b"a"}), "upload_no_xml"),
        (lambda: zipped({"a.xml": b"<a/>", "more.zip": b""}), "upload_nested_zip"),
    ],
)
def test_an_upload_is_refused_before_any_file_is_given(make, code):
    with pytest.raises(ProblemError) as refusal:
        next(unpack("upload", make()))
    assert refusal.value.problem.cause.code == code

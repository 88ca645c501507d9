"""Any bytes as an XML tree, without expanding an entity or fetching anything."""

import codecs
import re
from contextlib import suppress

from lxml import etree

from .problems import Cause, Problem, ProblemError, _lt
from .values import shown

ENCODING = "ISO-8859-1"

WRONG_ENCODING = Cause.error(
    "file_wrong_encoding",
    _lt("The file's encoding is %(encoding)s, and DIAN requires ISO-8859-1. Export it again in that encoding."),
)
BAD_DECLARATION = Cause.error(
    "file_bad_declaration", _lt("The file must start with %(suggestion)s, with nothing before it. Export it again.")
)
HAS_DOCTYPE = Cause.error(
    "file_has_doctype",
    _lt("The file has a DOCTYPE, which DIAN's files never have, so it was not read. Export it again without one."),
)
NOT_WELL_FORMED = Cause.error(
    "file_not_well_formed", _lt("The file is not well-formed XML at line %(line)s (%(detail)s). Export it again.")
)

XML_DECLARATION = f'<?xml version="1.0" encoding="{ENCODING}"?>'
_DECLARATION = re.compile(r"\s*<\?xml\s[^>]{0,200}>")
_VALID_DECLARATION = re.compile(
    r"""<\?xml\s+version\s*=\s*(["'])1\.0\1\s+encoding\s*=\s*(["'])(?P<encoding>[\w.-]+)\2"""
    r"""(?:\s+standalone\s*=\s*(["'])(?:yes|no)\4)?\s*\?>""",
    re.ASCII,
)
_UTF8_ACCENT = re.compile(rb"[\xc2\xc3\xe2][\x80-\xbf]")


def decode(content: bytes) -> tuple[str, Problem | None]:
    """The text after the XML declaration, and what is wrong with the encoding or the declaration."""
    text, encoding = _decoded(content)
    valid = _VALID_DECLARATION.match(text)
    if valid and encoding == ENCODING:
        encoding = valid["encoding"].upper()
    if declaration := _DECLARATION.match(text):
        text = "\n" * declaration[0].count("\n") + text[declaration.end() :]
    if encoding != ENCODING:
        return text, WRONG_ENCODING(encoding=shown(encoding))
    return text, None if valid else BAD_DECLARATION(suggestion=XML_DECLARATION)


def parse(text: str) -> etree._Element:
    """The root of a decoded text. The parser never sees a DOCTYPE, nor an encoding that could hide one."""
    if "<!DOCTYPE" in text:
        raise ProblemError(HAS_DOCTYPE())
    parser = etree.XMLParser(
        encoding="utf-8", resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
    )
    try:
        # After a space, a second XML declaration is an error instead of a change of encoding.
        return etree.fromstring(b" " + text.encode(errors="replace"), parser)
    except etree.XMLSyntaxError as error:
        detail = shown(str(error.msg).partition(", line ")[0].strip())
        raise ProblemError(NOT_WELL_FORMED(line=error.lineno or 1, detail=detail)) from error


def _decoded(content: bytes) -> tuple[str, str]:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", "replace"), "UTF-16"
    if content.startswith(codecs.BOM_UTF8):
        return content.decode("utf-8-sig", "replace"), "UTF-8"
    if _UTF8_ACCENT.search(content):
        with suppress(UnicodeDecodeError):
            return content.decode(), "UTF-8"
    return content.decode("latin-1"), ENCODING

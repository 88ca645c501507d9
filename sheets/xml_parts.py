"""Reading the XML inside a workbook piece by piece, so that a long sheet is never held whole."""

from collections.abc import Iterable, Iterator

from lxml import etree

from ..muisca.problems import ProblemError
from . import limits

# Small, so that whoever wants only the first rows does not wait for many more to be parsed.
_PIECE = 64 * 1024


def elements(chunks: Iterable[bytes], names: Iterable[str]) -> Iterator[etree._Element]:
    """Yield the elements with these names, in any namespace. Each is emptied when the next is asked for."""
    tags = [f"{{*}}{name}" for name in names]
    parser = etree.XMLPullParser(tag=tags, resolve_entities=False, remove_comments=True, remove_pis=True)
    for chunk in chunks:
        for start in range(0, len(chunk), _PIECE):
            parser.feed(chunk[start : start + _PIECE])
            for _event, element in parser.read_events():
                yield element
                element.clear()
                if element.getprevious() is not None:
                    del element.getparent()[0]
    # No spreadsheet declares entities, and their texts would be missing from the cells.
    if parser.close().getroottree().docinfo.doctype:
        raise ProblemError(limits.DAMAGED())

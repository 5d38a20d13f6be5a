"""XML from outside: no entity is expanded, nothing is fetched, and nesting is bounded."""

import io
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from sources import limits
from sources.findings import Unreadable


def parse_xml(content: bytes) -> Element:
    """The root, with namespaces dropped from tags and attributes: publishers disagree on them."""
    depth = 0
    try:
        for event, element in iterparse(io.BytesIO(content.lstrip()), events=("start", "end")):
            depth += 1 if event == "start" else -1
            if depth > limits.NESTING_LEVELS:
                raise limits.too_deep()
            if event == "end":
                element.tag = element.tag.rpartition("}")[2]
                element.attrib = {name.rpartition("}")[2]: value for name, value in element.attrib.items()}
    except DefusedXmlException as error:
        en, zh = "The XML declares entities, which are never expanded.", "该 XML 声明了实体，程序不会展开实体。"
        raise Unreadable("xml_entities", en, zh) from error
    except (ParseError, ValueError, LookupError) as error:
        line = error.position[0] if isinstance(error, ParseError) else None
        raise Unreadable(
            "unreadable_file", f"This is not valid XML: {error}.", f"不是有效的 XML：{error}。", line
        ) from error
    return element

"""What DOCX, PPTX and XLSX share: parts that are known by their content types."""

import re
from functools import cached_property
from urllib.parse import unquote

from corpora.documents.office.package import Archive, Package
from corpora.documents.xml_tree import parse

_TYPES = "[Content_Types].xml"


class OpenXml(Package):
    main: re.Pattern[str]  # the content type that shows the format

    @cached_property
    def _types(self) -> dict[str, str]:
        return content_types(self.archive)

    def parts(self, pattern: str) -> list[str]:
        """Those whose type ends so, in the order of the numbers in their names."""
        found = (
            name for name, own in self._types.items() if re.search(rf"(?:{pattern})\+xml$", own)
        )
        return sorted(found, key=lambda name: re.sub(r"\d+", lambda own: own[0].zfill(9), name))

    def count_embedded(self) -> None:
        names = (name for name in self.archive.members if not name.endswith(("/", ".rels")))
        self.left.update("embedded files" for name in names if "/embeddings/" in name)


def content_types(archive: Archive) -> dict[str, str]:
    if _TYPES not in archive.members:
        return {}
    rules = parse(archive.text(_TYPES), f"{archive.name}: {_TYPES}").children()
    types = {
        unquote(rule.get("PartName") or rule.get("Extension")).lower(): rule.get("ContentType")
        for rule in rules
    }
    return {
        name: types.get(f"/{unquote(name).lower()}")
        or types.get(name.rpartition(".")[2].lower(), "")
        for name in archive.members
    }

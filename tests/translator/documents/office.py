"""Small office files, and what an independent reader finds in any."""

import io
import re
import zipfile
from collections import Counter

import docx
from lxml import etree

W = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
ODF = " ".join(
    f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for prefix, name in {
        **{own: own for own in ("office", "text", "style", "table")},
        "fo": "xsl-fo-compatible",
    }.items()
)


def parts_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def packed(parts):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content, zipfile.ZIP_STORED if name == "mimetype" else None)
    return data.getvalue()


def saved(document):
    data = io.BytesIO()
    document.save(data)
    return data.getvalue()


def word_file(body):
    parts = parts_of(saved(docx.Document()))
    parts["word/document.xml"] = f'<w:document xmlns:w="{W}"><w:body>{body}</w:body></w:document>'
    return packed(parts)


def odf_file(body, styles="", kind="text"):
    content = (
        f"<office:document-content {ODF}><office:automatic-styles>{styles}"
        f"</office:automatic-styles><office:body><office:{kind}>{body}</office:{kind}>"
        "</office:body></office:document-content>"
    )
    mimetype = f"application/vnd.oasis.opendocument.{kind}"
    return packed({"mimetype": mimetype, "content.xml": content, "META-INF/manifest.xml": "<m/>"})


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def mark(kind):
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def field(instruction, result):
    code = f"<w:r><w:instrText>{instruction}</w:instrText></w:r>"
    return mark("begin") + code + mark("separate") + result + mark("end")


def outline(data):
    """A Word file's body in short: `[b:bold]`, `<hyperlink>…</>`, and `<tab>` for a lone thing."""

    def shown(element):
        name = etree.QName(element).localname
        inner = "".join(map(shown, element))
        if name in ("t", "delText", "instrText"):
            return element.text
        if name == "r":
            own = (etree.QName(own).localname for own in element.iterfind("{*}rPr/*"))
            flags = ",".join(flag for flag in own if flag != "lang")
            return f"[{flags}:{inner}]" if flags else inner
        if name == "fldChar":
            return {"begin": "{", "separate": "|", "end": "}"}[element.get(f"{{{W}}}fldCharType")]
        if name.endswith("Pr"):
            return ""
        if name in ("body", "p", "sdtContent"):
            return inner + "¶" * (name == "p")
        return f"<{name}>{inner}</>" if len(element) else f"<{name}>"

    return shown(etree.fromstring(parts_of(data)["word/document.xml"])[0]).removesuffix("¶")


# What a translation may join, split, add or drop.
_FLUID = re.compile(
    r"r|t|s|span|proofErr|lastRenderedPageBreak|softHyphen|soft-page-break|dataBinding"
)


def skeleton(data):
    """For each part, its elements and its addresses, but for runs and their properties."""
    found = {}
    for name, content in parts_of(data).items():
        if name.endswith(".xml") and content:
            root = etree.fromstring(content)
            etree.strip_elements(root, "{*}rPr")
            found[name] = Counter(
                (tag, *(value for key, value in own.items() if re.search(r"\b(id|href|ref)$", key)))
                + ((own.text,) if tag in ("instrText", "delText", "f", "v") else ())
                for own in root.iter(etree.Element)
                if not _FLUID.fullmatch(tag := etree.QName(own).localname)
            )
    return found


def lettering(data):
    """Each letter of each part, with the properties of its run that show."""
    found = {}
    for name, content in parts_of(data).items():
        if name.endswith(".xml") and content:
            root = etree.fromstring(content)
            for space in root.iter("{*}s"):
                space.text = " "
            found[name] = [
                (letter, _look(text))
                for text in root.xpath("//text()")
                for letter in text
                if not letter.isspace()
            ]
    return found


def _look(text):
    parent = text.getparent().getparent() if text.is_tail else text.getparent()
    properties = parent.getparent() is not None and parent.getparent().find("{*}rPr")
    if properties is None or properties is False or properties.find("{*}rtl") is not None:
        return None if properties is not None and properties is not False else frozenset()
    shown = ("b", "i", "u", "strike", "sz", "color", "highlight", "vertAlign", "rStyle", "baseline")
    children = ((etree.QName(own).localname, tuple(own.values())) for own in properties)
    return frozenset(own for own in (*children, *properties.items()) if own[0] in shown)

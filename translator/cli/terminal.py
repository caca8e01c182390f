"""Showing text that anyone may have written."""

import json
import re

import click

from translator.reports import counted as counted

# Control characters, and the overrides that would reorder what follows them.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def printable(text: str, keep: str = "") -> str:
    """`text` on one line, unable to send commands to a terminal."""

    def harmless(match: re.Match[str]) -> str:
        if match[0] in keep:
            return match[0]
        return " " if match[0].isspace() else "\ufffd"

    return _UNSAFE.sub(harmless, text)


def echo_json(value: object) -> None:
    text = json.dumps(value, ensure_ascii=False)
    click.echo(re.sub("[\x7f-\x9f\ud800-\udfff]", lambda it: f"\\u{ord(it[0]):04x}", text))


def warn(message: str) -> None:
    click.echo(printable(message), err=True)

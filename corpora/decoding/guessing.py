"""Which legacy encoding some bytes are in."""

from collections.abc import Sequence


def guess_encoding(data: bytes, languages: Sequence[str]) -> str | None:
    from charset_normalizer import from_bytes

    best = from_bytes(data).best()
    return best.encoding if best else None

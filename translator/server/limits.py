"""The sizes past which a request is refused."""

from translator.server.replies import RefusalError

URL_BYTES = 64 << 10
BODY_BYTES = 1 << 20
FILE_BYTES = 5 << 20
JOB_BYTES = 100 << 20  # a presentation is mostly pictures
UPLOAD_BYTES = 2 << 30  # to index
UPLOADS = 1_000  # files at a time
ROWS = 50_000  # in a job
TEXT_CHARACTERS = 100_000  # to translate
QUERY_CHARACTERS = 5_000  # to look up, search for, match or correct
TEXTS = 1_000  # in one list
RESULTS = 100
OFFSET = 100_000
ALTERNATIVES = 10


def checked_text(name: str, text: str, most: int = QUERY_CHARACTERS) -> str:
    if len(text) > most:
        raise RefusalError(413, f"{name} has over {most:,} characters; send less at a time")
    try:
        text.encode()
    except UnicodeEncodeError as error:
        raise RefusalError(400, f"{name} holds half of a surrogate pair; send Unicode") from error
    return text


def checked_query(name: str, text: str) -> str:
    if not checked_text(name, text).strip():
        raise RefusalError(400, f"{name} is empty; give a word or several")
    return text

import re

import pytest

from translator import Translator
from translator.documents.translation import Job
from translator.methods.drafts import Draft
from translator.methods.memory.wishes import NO_WISHES

KEPT = r"</?(?:g|x|at|br)\d+/?>|%\(\w+\)\w|%(?:\d\$)?\w|\{\w*\}"


def shout(line):
    """A translation that is easy to predict: capitals, but for tags and arguments."""
    return re.sub(f"({KEPT})|.", lambda it: it[1] or it[0].upper(), line)


@pytest.fixture
def through(sample):
    """Translates a file from Polish with `shout`, or with the drafts given for some lines."""

    def run(data, format, drafts=None, side=0):
        def translate(lines, *_):
            return [Draft(it, (drafts or {}).get(it, shout(it))) for it in lines]

        job = Job(sample.index.snapshot(), side, translate, NO_WISHES, has_memory=False)
        if isinstance(data, bytes):
            return job.file(data, "file", format, None).data
        return job.file(data.encode(), "file", format, None).data.decode()

    return run


@pytest.fixture
def job(tmp_path_factory):
    """Translates a file of any name between any languages, and gives the whole result."""
    snapshots = {}

    def run(data, name, drafts=None, languages=("en", "pl"), existing=None, draft=shout):
        def translate(lines, *_):
            return [Draft(it, (drafts or {}).get(it) or draft(it)) for it in lines]

        if languages not in snapshots:
            folder = tmp_path_factory.mktemp("empty")
            snapshots[languages] = Translator.create(folder, languages).index.snapshot()
        own = Job(snapshots[languages], 0, translate, NO_WISHES, has_memory=False)
        earlier = existing and (existing.encode(), "earlier")
        return own.file(data.encode() if isinstance(data, str) else data, name, None, None, earlier)

    return run


@pytest.fixture
def text(job):
    """The same, giving only the text."""
    return lambda *arguments, **options: job(*arguments, **options).data.decode()

"""Small files of translators' tools, and an index of them. Their text is model-written."""

from click.testing import CliRunner

from corpora import ReadOptions
from indexer import index_files
from translator import Translator
from translator.cli.program import program


def unit(source, target, attributes="", inside="", languages=("en", "pl")):
    variants = zip(languages, (source, target), strict=True)
    body = "".join(f'<tuv xml:lang="{code}"><seg>{text}</seg></tuv>' for code, text in variants)
    return f"<tu {attributes}>{inside}{body}</tu>"


def tmx(*units):
    return f'<tmx version="1.4"><header srclang="en"/><body>{"".join(units)}</body></tmx>'


def trans_unit(source, target=None, attributes="", state="", inside=""):
    filled = "" if target is None else f"<target {state}>{target}</target>"
    return f"<trans-unit {attributes}><source>{source}</source>{filled}{inside}</trans-unit>"


def xliff(*units, target="pl"):
    return (
        '<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2" xmlns:mq="MQXliff"'
        f' xmlns:sdl="sdl"><file source-language="en" target-language="{target}"><body>'
        f"{''.join(units)}</body></file></xliff>"
    )


def po(body, language="pl", plurals=""):
    header = f"Language: {language}\\nContent-Type: text/plain; charset=UTF-8\\n"
    header += f"Plural-Forms: {plurals}\\n" if plurals else ""
    return f'msgid ""\nmsgstr "{header}"\n\n{body}\n'


class Desk:
    """A folder with files and one index."""

    def __init__(self, folder):
        self.folder = folder
        self.index = folder / "index"

    def save(self, name, text):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, "utf-8")
        return path

    def learn(self, name, text, unreviewed=False, **settings):
        self.notices = []
        reading = ReadOptions(unreviewed=unreviewed, notify=self.notices.append)
        report = index_files(self.index, [self.save(name, text)], reading=reading, **settings)
        self.notices += report.notices
        return report

    @property
    def translator(self):
        return Translator(self.index)

    @property
    def texts(self):
        return [pair[:2] for pair in self.translator.index.snapshot().pairs()]

    def fill(self, name, text, **options):
        self.result = self.translator.translate_bytes(text.encode(), name, **options)
        return self.result.data.decode()

    def run(self, command, *arguments):
        return CliRunner().invoke(program, [command, str(self.index), *map(str, arguments)])

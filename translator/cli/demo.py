"""`locution demo`"""

from pathlib import Path

import click

from translator.cli.lookup_view import echo_lookup
from translator.cli.serve import LOOPBACK, new_token, require_extra, serve

_PHRASE = "panstwa czlonkowskie"
_SENTENCES_SHOWN = 5
_NEXT_STEPS = """\
  locution index my-index corpus.pl corpus.en
  locution lookup my-index "a phrase" --from en
  locution translate my-index --from pl < draft.pl > draft.en"""


@click.command("demo")
@click.option("--serve", "serving", is_flag=True, help="Open the web page on the sample.")
def command(serving: bool) -> None:
    """Try it on a small bundled sample. Nothing is left on disk.

    \b
    Example:
      locution demo
      locution demo --serve
    """
    from tempfile import TemporaryDirectory

    from corpora.sample import SAMPLE_LANGUAGES, UNSEEN_SENTENCES, sample_pairs
    from translator import Translator

    if serving:
        require_extra()
    source = SAMPLE_LANGUAGES[0]
    # On Windows, a virus scanner may still have a file open.
    with TemporaryDirectory(prefix="locution-", ignore_cleanup_errors=True) as folder:
        translator = Translator.create(Path(folder, "sample"), SAMPLE_LANGUAGES)
        added = translator.add(sample_pairs())
        if serving:
            from translator.server.home import Home

            served, home = {"sample": translator}, Home(Path(folder))
            serve(served, host=LOOPBACK, port=0, token=new_token(), home=home, open_browser=True)
            return
        click.echo(f"Indexed the bundled sample: {added} model-written Polish-English pairs.")

        _heading(f'Looking up "{_PHRASE}", typed without diacritics:')
        echo_lookup(translator.lookup(_PHRASE, source=source, limit=3))

        _heading("Translating sentences that are not in the sample:")
        for draft in translator.stream(UNSEEN_SENTENCES[:_SENTENCES_SHOWN], source=source):
            click.echo(f"  {draft.source}\n→ {draft.text}")

    _heading("With your own line-aligned files:")
    click.echo(_NEXT_STEPS)


def _heading(text: str) -> None:
    click.echo(f"\n{text}\n")

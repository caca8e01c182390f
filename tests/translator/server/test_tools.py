"""The requests of translation tools, replayed as their source code makes them."""

import pytest

from tests.translator.server.serving import serving
from translator import Translator

SENTENCE = "Wykonawca ponosi koszty transportu."


@pytest.mark.parametrize(
    ("root", "codes", "tag"),
    [
        ("MtRestService", ("pl", "en"), ""),  # Trados
        ("MtRestService", ("pol", "eng-GB"), '""'),  # memoQ
        ("MTRestService", ("pl", "en"), "LAW"),  # OmegaT
    ],
)
def test_opus_cat_translates(client, sample, root, codes, tag):
    query = {"tokenCode": 0, "srcLangCode": codes[0], "trgLangCode": codes[1], "modelTag": tag}
    pair = client.get(f"/{root}/TranslateJson", input=SENTENCE, **query).json
    assert pair["translation"] == sample.translate(SENTENCE)
    assert client.get(f"/{root}/Translate", input=SENTENCE, **query).json == pair["translation"]
    source, target = pair["SegmentedSourceSentence"], pair["SegmentedTranslation"]
    assert "".join(target).replace("▁", " ").lstrip() == pair["translation"]
    [linked] = pair["SegmentedAlignmentSourceToTarget"][str(source.index("▁transportu"))]
    assert target[linked] in ("▁of", "▁transport")


@pytest.mark.parametrize("text", ["", " ", "12", "Zorb\r\n\nkoszty <b>a</b> İ ß", "猫▁"])
def test_opus_cat_links_stay_within_their_texts(client, text):
    pair = client.get(
        "/MtRestService/TranslateJson", input=text, srcLangCode="pl", trgLangCode="en"
    ).json
    links = [tuple(map(int, own.split("-"))) for own in pair["AlignmentString"].split()]
    assert bool(links) == bool(text)
    for one, other in links:
        assert one < len(pair["SegmentedSourceSentence"]) and other < len(
            pair["SegmentedTranslation"]
        )


def test_opus_cat_describes_the_indexes(client):
    def get(name, source="pl"):
        return client.get(f"/MtRestService/{name}", srcLangCode=source, trgLangCode="en")

    assert get("ListSupportedLanguagePairs").json == ["pl-en", "en-pl", "pt-en", "en-pt"]
    assert get("GetLanguagePairModelTags").json == ["law"]
    assert "index law" in get("CheckModelStatus").json
    assert "cannot" in get("CheckModelStatus", "fi").json
    assert get("TranslateJson", "fi").status == 400
    assert client.post("/MtRestService/PreOrderBatch?srcLangCode=pl", [SENTENCE]).status == 200
    assert "add the memory" in client.post("/MtRestService/Customize", {}).json["error"]


def test_only_weblates_check_passes_without_its_languages(client):
    check = {"api_key": "", "q": ["test"], "source": "en", "target": "de"}
    assert client.post("/translate", check).json == {"translatedText": ["test"]}
    assert client.post("/translate", {**check, "q": ["tests"]}).status == 400


def test_subtitle_edits_codes_and_line_breaks(client):
    asked = {"q": "Abrir o arquivo<br />Salvar e/ou fechar?", "source": "pb", "target": "en"}
    assert (
        client.post("/translate", asked).json["translatedText"]
        == "Open the file<br />Save and/or close?"
    )


@pytest.mark.parametrize("label", ["zh-TW", "zh-Hant"])
def test_traditional_chinese_is_known_by_each_code(tmp_path, label):
    served = {}
    for name, code, text in (("simple", "zh-CN", "打开"), ("full", label, "開啟")):
        served[name] = Translator.create(tmp_path / name, ("en", code))
        served[name].add([("Open", text)])
    with serving(served) as client:
        for code, text in {
            "zt": "開啟",
            "zh-Hant": "開啟",
            "zh-Hans": "打开",
            "zh": "打开",
        }.items():
            answer = client.post("/translate", {"q": "Open", "source": "en", "target": code})
            assert answer.json["translatedText"] == text
        assert {"zt", "zh-Hant"} <= {own["code"] for own in client.get("/languages").json}

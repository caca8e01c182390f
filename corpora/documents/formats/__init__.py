"""The formats that are one text: pages, subtitles, and the bilingual files of translators."""

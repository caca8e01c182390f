"""PowerPoint's presentations: slides, notes, comments, charts and diagrams."""

import re

from corpora.documents.office.drawing import Drawing, Model
from corpora.documents.office.ooxml import OpenXml


class Presentation(OpenXml):
    format = "pptx"
    main = re.compile(r".*(?:presentationml\.\w+|ms-powerpoint\.\w+\.macroEnabled)\.main\+xml")

    def read(self) -> None:
        for kind in (
            r"\.slide",
            "notesSlide",
            r"\.comments",
            r"chart|chartshapes|diagram(?:Data|Drawing)",
        ):
            for name in self.parts(kind):
                self.include(name, Drawing)
        for name in self.parts("slideLayout|(?:slide|notes|handout)Master"):
            self.include(name, Model)
        self.count_embedded()

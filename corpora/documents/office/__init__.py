"""Office documents: zip archives of XML parts, in which text is paragraphs of formatted runs."""

"""What the tests of German share: finding the words and links that are not German."""

import io
import re
from functools import cache
from html.parser import HTMLParser

import openpyxl
from pypdf import PdfReader

from calculators.language import shipped
from insulation_site.translating import read_catalogue

GERMAN = shipped()["de"]
# Shorter words are mostly units and symbols, and one with an underscore is a field's name.
_WORD = re.compile(r"(?<![\w@-])[^\W\d_]{4,}(?![\w@])")
_NO_WORDS = re.compile(r"\{[^{}]*\}|%\(\w+\)s|https?://\S+")
_READ_ALOUD = ("aria-label", "title", "placeholder", "alt", "label", "data-label")


def _words(text):
    return set(_WORD.findall(_NO_WORDS.sub(" ", text).lower()))


@cache
def _vocabulary():
    translations = [one.string for one in read_catalogue("de") if one.id]
    texts = (text if isinstance(text, str) else " ".join(text) for text in translations)
    return _words(" ".join(texts).replace("-", " "))


def foreign_words(text, *besides):
    """The words that neither the German catalogue nor `besides`, the user's own texts, hold."""
    months = " ".join(GERMAN.locale.months["format"]["wide"].values())
    return _words(text) - _vocabulary() - _words(" ".join([months, "English", *besides]))


class Page(HTMLParser):
    """A page's `text` as it is seen or read aloud, and the addresses that it leads to."""

    def __init__(self, response):
        super().__init__()
        self.text, self.addresses, self._is_code = "", [], False
        self.feed(response.text)

    def handle_starttag(self, tag, attributes):
        given = {name: value or "" for name, value in attributes}
        self._is_code = tag in ("script", "style") or given.get("translate") == "no"
        self.text += " ".join(["", *(given.get(name, "") for name in _READ_ALOUD), ""])
        if tag == "a" and "hreflang" not in given:
            self.addresses.append(given.get("href", ""))
        elif tag == "form" and given.get("method", "").lower() == "post":
            self.addresses.append(given.get("action", ""))

    def handle_endtag(self, tag):
        self._is_code = False

    def handle_data(self, data):
        self.text += "" if self._is_code else f" {data} "

    @property
    def links_out_of_german(self):
        own = (one for one in self.addresses if one.startswith(("/", "?")))
        return [one for one in own if "lang=de" not in one and not one.startswith("/admin/")]


def pdf_text(content):
    return "\n".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages)


def workbook_text(content):
    book = openpyxl.load_workbook(io.BytesIO(content))
    cells = (cell for sheet in book for row in sheet.values for cell in row)
    return "\n".join([*book.sheetnames, *(cell for cell in cells if isinstance(cell, str))])

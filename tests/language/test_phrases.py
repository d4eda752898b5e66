"""A phrase is English to the program, and the reader's language to the reader."""

import json
import pickle
from datetime import date

import pytest

from calculators.language import (
    date_text,
    in_series,
    later,
    speaking,
    stated,
    together,
    tr,
    tr_count,
)
from calculators.language.storing import from_store, to_store
from calculators.quantities import kinds
from calculators.quantities.display import Display, figures
from calculators.quantities.rounding import rounded

from .german import GERMAN

LINE_LIST = tr("Line list")


def test_a_phrase_made_once_reads_in_each_language():
    with speaking(GERMAN):
        assert (LINE_LIST, str(LINE_LIST)) == ("Line list", "Leitungsliste")
        assert str("1. " + LINE_LIST + ".") == f"1. {LINE_LIST}." == "1. Leitungsliste."
        made_in_german = in_series([LINE_LIST, "A", "B"])
        assert str(made_in_german) == "Leitungsliste, A und B"
    assert str(made_in_german) == "Line list, A and B"


def test_a_users_text_is_not_translated_or_read_as_a_template():
    with speaking(GERMAN):
        assert str(together(["Line list", "{x} [[y]]"])) == "Line list {x} [[y]]"
        assert stated(tr("{name}", name="{x} [[y]]")) == "{x} [[y]]"


def test_numbers_money_and_dates_are_written_as_the_language_writes_them():
    def written():
        return [
            figures(24020.5, decimals=1),
            rounded(22_640, kinds.MONEY, Display()),
            str(tr_count("{count:,} m", "{count:,} m", 5000)),
            date_text(date(2027, 3, 9)),
        ]

    assert written() == ["24,020.5", "$22,600", "5,000 m", "9 March 2027"]
    with speaking(GERMAN):
        assert written() == ["24.020,5", "22.600\u00a0$", "5.000 m", "9. März 2027"]


def stored(value):
    return from_store(json.loads(json.dumps(to_store(value))))


def pickled(value):
    return pickle.loads(pickle.dumps(value))


@pytest.mark.parametrize("kept", [stored, pickled])
def test_a_kept_message_reads_in_every_language_with_and_without_its_prompt(kept):
    figure = later(Display().short, 1.5, kinds.LENGTH)
    message = tr("{name}: {figure}.[[ Mend it.]]", name=LINE_LIST, figure=figure)
    [back] = kept({"notes": [message]})["notes"]
    assert (str(back), stated(back)) == (
        "Line list: 1.5\u00a0m. Mend it.",
        "Line list: 1.5\u00a0m.",
    )
    with speaking(GERMAN):
        assert stated(back) == "Leitungsliste: 1,5\u00a0m."

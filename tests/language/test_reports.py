"""Findings, verdicts, criteria and the method read in German, whenever they were made."""

import json
import re
from pathlib import Path
from string import Formatter

import pytest

from calculators.engine.findings import Finding, Findings
from calculators.engine.layers import Material
from calculators.language import speaking, stated, tr
from calculators.presets.bundled import bundled_catalogue
from calculators.presets.records import Insulation
from calculators.quantities.display import Display
from calculators.reports import criteria, slips
from calculators.reports.answers import in_a_sentence
from calculators.reports.report import Method
from calculators.reports.sentences import SENTENCES, notice_of, sentence
from calculators.reports.survey import SURVEY_SENTENCES, survey_sentence
from calculators.solver.codes import CODES
from calculators.solver.methods import METHODS
from tests.helpers import calculation_of

from .german import GERMAN, foreign_words

SHOW = Display()
WOOL = Material.of(bundled_catalogue().find_or_none(Insulation, "mineral-wool"))
# A point before three digits sets off thousands, and ASHRAE 90.1 is a name.
DECIMAL_POINT = re.compile(r"(?<!ASHRAE 9)\d\.(?!\d{3}\b)\d")


def assert_is_german(*texts, besides=()):
    with speaking(GERMAN):
        said = sorted(set(map(str, texts)))
    assert [text for text in said if foreign_words(text, *besides)] == []
    assert [text for text in said if DECIMAL_POINT.search(text)] == []


def made_up(code, template):
    special = {"": WOOL.name, "criterion": "humidity", "lines": 3, "inches": 2.0}
    fields = (field[1:3] for field in Formatter().parse(template) if field[1])
    return Finding(code, {name: special.get(spec, 12.5) for name, spec in fields})


def test_every_finding_that_was_said_in_english_reads_in_german():
    findings = [made_up(*entry) for entry in (SENTENCES | SURVEY_SENTENCES).items()]
    for code in slips.UNUSUAL:
        for field in ("k", "layer2_k", "existing1_k"):
            details = {"field": field, "value": 12.5, "low": -1e9}
            findings += [Finding(code, details | {"high": high}) for high in (-1e9, 1e9)]
    assert_is_german(*(survey_sentence(one, SHOW) for one in findings))


def test_a_finding_keeps_a_materials_name_and_its_figures_for_each_reader():
    findings = Findings(1)
    findings.add("service_limit.above", material=WOOL.name, temp=712.5, limit=650.0)
    said = sentence(findings.of(0)[0], SHOW)
    assert re.match(r"Mineral wool.* reaches 712\.5\s°C", said)
    with speaking(GERMAN):
        assert re.match(r"Mineralwolle.* erreicht 712,5\s°C", str(said))


def test_a_report_leaves_a_prompt_out_in_german_too():
    said = sentence(Finding("cold_line", {}), SHOW)
    with speaking(GERMAN):
        assert "Geben Sie" in str(said)
        assert stated(said).endswith("aus einem Kessel bewertet.")


def test_a_name_keeps_its_capital_mid_sentence_only_in_german():
    name = in_a_sentence(Material(tr("Steam"), ()))
    assert str(name) == "steam"
    with speaking(GERMAN):
        assert str(name) == "Dampf"


def test_an_offer_shows_a_decimal_comma_and_sends_a_number_beyond_doubt():
    slip = Finding(
        "implausible.diameter", {"field": "od", "value": 0.002375, "low": 0.01, "high": 2}
    )
    with speaking(GERMAN):
        notice = notice_of(slip, "")
        assert (str(notice.offer), notice.changes) == ("2,375 in verwenden", {"od": "2.3750 in"})


def test_the_sources_of_codes_and_methods_and_the_reasons_read_in_german():
    shapes = ("pipe", "flat", "sphere", "tank", "duct")
    assert_is_german(
        *(text for code in CODES.values() for text in (code.name, code.source)),
        *(method.source(shape) for method in METHODS.values() for shape in shapes),
        *criteria.EXEMPTIONS.values(),
        *criteria.OBSTACLES.values(),
    )


@pytest.mark.parametrize(
    "file", sorted((Path(__file__).parents[1] / "cases").glob("*.json")), ids=lambda one: one.stem
)
def test_the_cases_verdicts_warnings_and_methods_read_in_german(file):
    texts, typed = [], set()
    for case in json.loads(file.read_text("utf-8")):
        with speaking(GERMAN):
            if not (report := calculation_of(case["page"], **case["query"]).report):
                continue
            methods = [block for block in report.shown_blocks() if isinstance(block, Method)]
        typed |= {
            text for name, text in case["query"].items() if name.endswith(("_from", "_to", "_name"))
        }
        texts += [text for one in report.verdicts for text in (one.title, one.detail)]
        texts += [text for one in report.notices for text in (one.message, one.offer)]
        for method in methods:
            texts += method.limits
            texts += [text for one in method.steps for text in (one.title, one.formula, one.worked)]
    assert texts
    assert_is_german(*texts, besides=typed)

import math
import re

import pytest

from calculators.register import CALCULATORS
from docs.tables import REFERENCE, rewritten

from .helpers import query_of

PAGES = [REFERENCE.parents[1] / "README.md", *sorted(REFERENCE.parent.glob("*.md"))]


def test_the_reference_s_tables_are_those_of_the_code():
    text = REFERENCE.read_text("utf-8")
    is_current = text == rewritten(text)
    assert is_current, "Run `make docs`, or `python -m docs.tables`, and commit docs/reference.md."


def test_every_calculator_has_its_tables_in_the_reference():
    text = REFERENCE.read_text("utf-8")
    for page in CALCULATORS:
        assert f"<!-- fields: {page} -->" in text
        assert f"<!-- keys: {page} -->" in text


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_to_a_file_and_a_heading(page):
    for target in re.findall(r"\]\(([^)]+)\)", page.read_text("utf-8")):
        path, _, anchor = target.partition("#")
        file = page.parent / path if path else page
        assert file.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", file.read_text("utf-8"))
            assert anchor in [
                re.sub(r"[^\w -]", "", one.lower()).replace(" ", "-") for one in headings
            ]


def worked_by_hand():
    """The page's own steps, with nothing from the solver."""
    jacket, insulation = 0.2143, math.log(214.3 / 114.3) / (2 * math.pi * 0.045)
    surface = 30.0
    for _ in range(3):
        hot, air = round(surface, 1) + 273.15, 293.15
        rayleigh = 9.81 * (hot - air) * jacket**3 * 0.707 / ((hot + air) / 2 * 1.56e-5**2)
        by_prandtl = (1 + (0.559 / 0.707) ** (9 / 16)) ** (8 / 27)
        nusselt = (0.6 + 0.387 * rayleigh ** (1 / 6) / by_prandtl) ** 2
        h = nusselt * 0.0262 / jacket + 0.9 * 5.67e-8 * (hot**2 + air**2) * (hot + air)
        total = insulation + 1 / (math.pi * jacket * h)
        surface = 180 - 160 / total * insulation
    return [h, total, 160 / total, surface, 30 * 160 / total]


def test_both_columns_of_the_calculation_by_hand_are_true(ask):
    text = (REFERENCE.parent / "by-hand.md").read_text("utf-8")
    body = ask("heat-loss", **query_of(re.search(r"/heat-loss/\?\S+", text)[0]))
    rows = re.findall(r"\| `(\w+)` \| ([\d.]+) \| ([\d.]+) \|", text)
    for (key, by_hand, on_the_site), expected in zip(rows, worked_by_hand(), strict=True):
        assert float(by_hand) == float(f"{expected:.4g}"), key
        assert float(on_the_site) == float(f"{body[key]:.4g}"), key

from calculators.register import CALCULATORS
from docs.tables import REFERENCE, rewritten


def test_the_reference_s_tables_are_those_of_the_code():
    text = REFERENCE.read_text("utf-8")
    is_current = text == rewritten(text)
    assert is_current, "Run `make docs`, or `python -m docs.tables`, and commit docs/reference.md."


def test_every_calculator_has_its_tables_in_the_reference():
    text = REFERENCE.read_text("utf-8")
    for page in CALCULATORS:
        assert f"<!-- fields: {page} -->" in text
        assert f"<!-- keys: {page} -->" in text

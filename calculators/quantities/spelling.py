"""One form for the many ways in which people write a unit."""

import re
import unicodedata
from functools import lru_cache
from itertools import permutations, product

QUOTES = {
    **dict.fromkeys(map(ord, "″”“„‟ʺ〃"), '"'),
    **dict.fromkeys(map(ord, "′’‘‛ʹ´`"), "'"),
}
_MARKS = {**QUOTES, **dict.fromkeys(map(ord, "º˚"))}
# Applied in this order.
_WORDS = tuple(
    (re.compile(word), short)
    for word, short in (
        (r"\b(per|pro|je)\b|\bim(?= jahr)", "/"),
        (r"deg(rees?)?|\bgrad\b", ""),
        (r"o(?=[cfk]\b)", ""),  # The letter o for a degree sign.
        (r"\bjahr(en?)?\b", "yr"),
        # Before a volume, std is "standard".
        (r"(hours?|hrs?)(?![abdeg-jln-z])|\bstunden?\b|\bstd\b(?![. ]*(m|cu))", "h"),
        (r"\b(seconds?|secs?|sekunden?)\b", "s"),
        (r"\b(minute[sn]?|mins)\b", "min"),
        (r"\b(days?|tag(en?)?)\b", "d"),
        (r"\bmet(re|er)s?\b", "m"),
        (r"\b(foot|feet|fuß)\b", "ft"),
        (r"\binch(es)?\b", "in"),
        (r"\b(lit(re|er)s?|ltrs?|lt)\b", "l"),
        (r"\b(gallons?|gals)\b", "gal"),
        (r"\b(barrels?|bbls)\b", "bbl"),
        (r"\b(pounds?|lbs|lbm)\b", "lb"),
        (r"\btonne[sn]?\b", "t"),
        (r"\bwatts?\b", "w"),
        (r"\bbtus\b", "btu"),
        (r"(?:square|sq)[. ]*(ft|in|cm|m)", r"\g<1>2"),
        (r"\b(?:cubic|cu)[. ]*(ft|m)", r"\g<1>3"),
        (r"\bquadratmeter\b", "m2"),
        (r"\bkubikmeter\b", "m3"),
        ("''", '"'),
    )
)


@lru_cache(maxsize=4096)
def spelling(typed: str) -> str:
    """The same for `W/(m²·K)`, `W/m2-K` and `watts per square metre K`."""
    text = unicodedata.normalize("NFKC", typed.translate(_MARKS)).lower()
    for word, short in _WORDS:
        text = word.sub(short, text)
    text = re.sub(r"[\s°·∙⋅•*×()\[\].^_\-−]", "", text)
    top, slash, bottom = text.partition("/")
    return top + slash + bottom.replace("/", "")


def any_order(top: str, *below: str) -> str:
    """The spellings of a quotient with its lower factors in every order. `K|C` is either."""
    orders = permutations(factor.split("|") for factor in below)
    return ",".join(f"{top}/{' '.join(factors)}" for order in orders for factors in product(*order))

"""The lines' warnings as numbered remarks, which a schedule cites."""

import re
from collections import defaultdict
from collections.abc import Hashable

from calculators.engine.findings import Finding
from calculators.language import stated, tr, tr_in
from calculators.quantities.display import figures
from calculators.reports.report import Column, Table

from ..results import Line, Results
from .sentences import sentence
from .tables import naming


class Remarks:
    """A report's numbered remarks.

    Each kind of warning has one number, however many lines have it.
    """

    def __init__(self, results: Results) -> None:
        self._show = results.summary.show
        self._numbers: dict[Hashable, int] = {}
        self._firsts: list[tuple[str, str]] = []
        self._counts: dict[int, int] = defaultdict(int)

    def cite(self, line: Line) -> str:
        """The numbers of a solved line's remarks. Citing one puts it into the table."""
        findings = line.own_findings if line.status == "ok" else []
        numbers = sorted({self._number(finding, line) for finding in findings} - {0})
        for number in numbers:
            self._counts[number] += 1
        return ", ".join(map(str, numbers))

    def _number(self, finding: Finding, line: Line) -> int:
        """The number of a finding's remark, or 0 for a mere prompt."""
        kind = _kind_of(finding)
        if kind not in self._numbers:
            if text := stated(sentence(finding, self._show)):
                self._firsts.append((naming(line)[0], text))
            self._numbers[kind] = len(self._firsts) if text else 0
        return self._numbers[kind]

    def table(self) -> Table:
        columns = [
            Column(tr_in("report", "Remark")),
            Column(tr("Lines")),
            Column(tr("First on row"), is_name=True),
            Column(tr("As it reads for that row")),
        ]
        numbered = enumerate(self._firsts, 1)
        rows = [
            [str(number), figures(self._counts[number], decimals=0), *first]
            for number, first in numbered
        ]
        return Table(tr("Remarks"), columns, rows)


def _kind_of(finding: Finding) -> Hashable:
    """The reader's remarks share one code, and are of one kind if only their numbers differ."""
    words = re.sub(r"[−\d.,]+", "", finding.details.get("text", ""))
    return finding.code, finding.details.get("upgraded"), words

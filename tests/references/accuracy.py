"""docs/accuracy.md, from the figures of the Validation page.

The solver's times have two digits and its gaps are rounded up, so that another machine writes the same text.
"""

import textwrap

from engine.charts.comparison import validation
from engine.charts.document import Paragraph, Table

INTRODUCTION = f"""\
# Accuracy

**{validation.NOT_MEASURED}**
Before buying a freezer on these figures, run a trial.

`make docs` computes this page, and the dashboard's Validation page shows the same figures with charts.
[Methods](methods.md) has each formula's range and published error, and [the solver](solver.md) has a page.
"""


def text():
    first, *measurements = validation.measurement_blocks(with_every_method=False)
    parts = {
        "Against others' calculations": validation.calculation_blocks(digits=2),
        "Against exact mathematics": validation.exact_blocks(),
        "Against measurements": [Paragraph(first.text.removeprefix(validation.NOT_MEASURED)), *measurements],
        "The model's limits": validation.limit_blocks(),
    }
    sections = [f"\n## {title}\n{_markdown(blocks)}" for title, blocks in parts.items()]
    return "".join([INTRODUCTION, *sections]).replace("\u00a0", " ")


def _markdown(blocks):
    lines, in_list = [], False
    for block in blocks:
        if isinstance(block, Table):
            rows = [block.header, ["---"] * len(block.header), *block.rows]
            lines += ["", *(f"| {' | '.join(row)} |" for row in rows)]
        elif isinstance(block, Paragraph):
            indents = {"initial_indent": "- ", "subsequent_indent": "  "} if block.bullet else {}
            lines += [] if in_list and block.bullet else [""]
            lines += textwrap.wrap(block.text.strip(), 120, break_on_hyphens=False, **indents)
        in_list = isinstance(block, Paragraph) and block.bullet
    return "".join(f"{line}\n" for line in lines)

"""The report's chapters on the collapse load and on the long-term deflection."""

from collections.abc import Iterator

from codes.text import Text
from slabjoint.report.blocks import Block, Bullets, Heading, Paragraph
from slabjoint.report.findings import Pictures
from slabjoint.results import records
from slabjoint.results.beyond import collapse_table, long_term_table

BOUNDS = (
    Text(
        "The load factor multiplies a whole combination, self-weight included. Its true value lies between two bounds."
    ),
    Text(
        "The lower bound is safe: at that load, moments were found that are in equilibrium and nowhere past the "
        "strength. A required factor is judged on it."
    ),
    Text(
        "The upper bound is unsafe: at that load, a mechanism was found that can move. Yield-line methods give "
        "this one."
    ),
    Text(
        "This is bending alone. Shear, punching, anchorage or a support may fail first, and membrane action is "
        "left out. It never turns a failed check into a pass."
    ),
)


def _on_plain_concrete(bounds: records.Bounds) -> Text:
    """Return the sentence on how much the lower bound relies on the tensile strength of plain concrete."""
    if bounds.without_plain is None:
        return Text("None of this rests on concrete without bars: such a face was given no strength.")
    share = max(0.0, 1 - bounds.without_plain / bounds.lower) if bounds.lower else 0.0
    if share < 0.01:
        return Text(
            "The mechanism is about as strong with the bars alone, at most {without_plain:.2f}. The lower bound "
            'may still use the brittle tension of concrete; plain = "none" gives one that does not.',
            without_plain=bounds.without_plain,
        )
    return Text(
        "At least {share:.0%} of the lower bound rests on the tension of concrete, which is brittle and is lost at "
        "an old crack or joint. With the bars alone the factor is at most {without_plain:.2f}.",
        share=share,
        without_plain=bounds.without_plain,
    )


def collapse(record: records.Collapse, pictures: Pictures) -> Iterator[Block]:
    """Yield the chapter on the two bounds of the collapse load, with the mechanism and the moment field."""
    yield Heading(Text("The collapse load"))
    yield Bullets(BOUNDS)
    yield collapse_table(record)
    yield Paragraph(_on_plain_concrete(record.after))
    if not all(bounds.closed for bounds in (record.after, record.before) if bounds):
        yield Paragraph(Text("The bounds did not come within 3% of each other. Both still hold."))
    yield from pictures["collapse"]


def long_term(record: records.LongTerm, pictures: Pictures) -> Iterator[Block]:
    """Yield the chapter on the long-term deflection, compared with the rule of 16, and on the cracked zones."""
    yield Heading(Text("Long-term deflection with cracking"))
    yield Paragraph(
        Text(
            "The rule of 16 multiplies the elastic deflection, whatever the bars. This calculation follows "
            "cracking, creep and shrinkage, and is repeated until the moments have moved away from the cracked "
            "zones. The rule of 16 remains the check that the guideline asks for."
        )
    )
    yield Paragraph(
        Text(
            "κ = ζ·κII + (1 − ζ)·κI, with ζ = max(0, 1 − 0.5·(Mcr/M)²), Mcr = 0.56·√Fc·t²/6 and E = Ec/(1 + φ). "
            "State I is uncracked and state II cracked; each adds εcs·n·S/I. After Eurocode 2 §7.4.3 (unconfirmed)."
        ),
        True,
    )
    yield long_term_table(record)
    yield from pictures["long-term"]

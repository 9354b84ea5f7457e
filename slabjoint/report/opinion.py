"""The closing remarks, written from the results. They claim nothing for what was not checked."""

from collections.abc import Iterator

from codes.text import CLAUSES, OWNER, SENTENCES, Text, join, text_in
from slabjoint.report.blocks import SECTION, Block, Bullets, Heading, Paragraph
from slabjoint.results import comparing
from slabjoint.results.records import Check, Coverage, Result, worst_first
from slabjoint.results.summary import WARNINGS
from slabjoint.wording.names import Names

NARROW = 0.95
MOST_LISTED = 10


def _listed(items: list[Text]) -> Text:
    rest = len(items) - MOST_LISTED
    return join([*items[:MOST_LISTED], Text("and {rest} more", rest=rest) if rest > 0 else ""], CLAUSES)


def _entries(entries: list[Coverage], names: Names) -> Text:
    return _listed([join([names.part(entry.part), entry.title], OWNER) for entry in entries])


def _with_ratios(checks: list[Check], names: Names) -> Text:
    titles = [(names.titles[check.id], comparing.ratio_text(check)) for check in checks]
    return _listed([Text("{title} ({ratio})", title=title, ratio=ratio) for title, ratio in titles])


def _failure(check: Check, names: Names) -> Text:
    where = names.where(check)
    fields = {
        "title": names.titles[check.id],
        "ratio": comparing.ratio_text(check),
        "comparison": comparing.comparison(check, capital=False),
    }
    if where == "–":
        failure = Text("{title} fails, with a ratio of {ratio}: {comparison}.", **fields)
    else:
        failure = Text("{title} fails at {where}, with a ratio of {ratio}: {comparison}.", where=where, **fields)
    if check.before_here is None or check.before_here <= 1:
        return failure
    before = Text("That place failed before the work too ({ratio:.3f}).", ratio=check.before_here)
    return join([failure, before], SENTENCES)


def _on_checks(result: Result, names: Names) -> Iterator[Text]:
    ordered = worst_first(result.checks)
    failed = [check for check in ordered if not check.ok]
    yield from (_failure(check, names) for check in failed[:MOST_LISTED])
    if rest := failed[MOST_LISTED:]:
        listed = _with_ratios(rest, names)
        yield Text("These fail too: {listed}.", listed=listed)
    passed = [check for check in ordered if check.ok]
    stressed = [check for check in passed if comparing.sense(check) is comparing.STRENGTH]
    if passed:
        listed = _with_ratios(passed[:1], names)
        yield Text("The tightest check that passes is {listed}.", listed=listed)
    if stressed and stressed[0] is not passed[0]:
        listed = _with_ratios(stressed[:1], names)
        yield Text("Of those that set a demand against a capacity, it is {listed}.", listed=listed)
    if narrow := [check for check in stressed if check.ratio > NARROW]:
        listed = _with_ratios(narrow, names)
        yield Text("These have a margin of under {narrow:.0%}: {listed}.", narrow=1 - NARROW, listed=listed)
    for check in [check for check in ordered if comparing.span_fraction(check)][:3]:
        title, fraction = names.titles[check.id], comparing.span_fraction(check)
        if check.ok:
            yield text_in(
                "within the limit", "{title}, as a share of the span: {fraction}.", title=title, fraction=fraction
            )
        else:
            yield text_in(
                "past the limit", "{title}, as a share of the span: {fraction}.", title=title, fraction=fraction
            )
    rises = [(check.ratio - check.before, check.before, check) for check in ordered if check.before is not None]
    if rises and (most := max(rises, key=lambda rise: rise[0]))[0] >= 0.001:
        title, change = names.titles[most[2].id], f"{most[1]:.3f} → {comparing.ratio_text(most[2])}"
        yield Text("The work raises this ratio most: {title}, {change}.", title=title, change=change)


def _on_limits(result: Result, names: Names) -> Iterator[Text]:
    if missed := [names.titles[check.id] for check in result.advisories if not check.ok]:
        listed = _listed(missed)
        yield Text("These rules, which only warn, are not met: {listed}.", listed=listed)
    if gaps := [entry for entry in result.coverage if entry.state == "unchecked"]:
        listed = _entries(gaps, names)
        yield Text("These were not checked, and need a study of their own: {listed}.", listed=listed)
    if waived := [entry for entry in result.coverage if entry.state == "waived"]:
        listed = _entries(waived, names)
        yield Text("The engineer waived these, for the reasons in the coverage: {listed}.", listed=listed)


def _conclusion(result: Result) -> Text:
    count, failed = len(result.checks), sum(not check.ok for check in result.checks)
    if not count:
        return Text("Nothing was checked, so nothing can be concluded.")
    if failed:
        return Text(
            "Of the {count} checks, {failed} did not pass. The plan cannot be built as it is; change it or "
            "strengthen it.",
            count=count,
            failed=failed,
        )
    if not result.complete:
        return Text(
            "All {count} checks pass. Some ways to fail were not checked, so this report alone does not show the "
            "plan to be safe.",
            count=count,
        )
    return Text(
        "All {count} checks pass, and none is outstanding. Within its scope and on its assumptions, the plan meets "
        "the rules cited.",
        count=count,
    )


def chapter(result: Result, names: Names) -> Iterator[Block]:
    """The conclusion, what leads to it, and the warnings."""
    yield Heading(Text("Findings"))
    yield Heading(Text("Conclusion"), SECTION)
    yield Paragraph(_conclusion(result))
    yield Bullets((*_on_checks(result, names), *_on_limits(result, names)))
    yield Heading(WARNINGS, SECTION)
    yield Bullets(tuple(note for note in result.warnings if note not in result.unchecked))

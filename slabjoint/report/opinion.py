"""The closing remarks, written from the results. They claim nothing for what was not checked."""

from collections.abc import Iterator

from codes.text import CLAUSES, OWNER, SENTENCES, Text, join, text_in
from slabjoint.report.blocks import SECTION, Block, Bullets, Heading, Paragraph
from slabjoint.results import comparing
from slabjoint.results.records import Check, Coverage, Result, worst_first
from slabjoint.results.summary import WARNINGS
from slabjoint.wording.names import Names

# A check that passes with a ratio above this is reported as having little margin.
NARROW = 0.95
MOST_LISTED = 10


def _listed(items: list[Text]) -> Text:
    """Return the first few items as one list, with a count of the rest."""
    rest = len(items) - MOST_LISTED
    return join([*items[:MOST_LISTED], Text("and {rest} more", rest=rest) if rest > 0 else ""], CLAUSES)


def _entries(entries: list[Coverage], names: Names) -> Text:
    """Return a list of failure modes, each with the name of its part."""
    return _listed([join([names.part(entry.part), entry.title], OWNER) for entry in entries])


def _with_ratios(checks: list[Check], names: Names) -> Text:
    """Return a list of the titles of some checks, each with its ratio."""
    titles = [(names.titles[check.id], comparing.ratio_text(check)) for check in checks]
    return _listed([Text("{title} ({ratio})", title=title, ratio=ratio) for title, ratio in titles])


def _failure(check: Check, names: Names) -> Text:
    """Return the sentence for a check that fails, and another if the same place failed before the work."""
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


def _on_failures(failed: list[Check], names: Names) -> Iterator[Text]:
    """Yield a remark on each of the worst failures, and one that lists the rest."""
    for check in failed[:MOST_LISTED]:
        yield _failure(check, names)
    if rest := failed[MOST_LISTED:]:
        yield Text("These fail too: {listed}.", listed=_with_ratios(rest, names))


def _on_margins(passed: list[Check], names: Names) -> Iterator[Text]:
    """Yield remarks on the passing checks that have the least margin. They are given with the worst first."""
    if not passed:
        return
    yield Text("The tightest check that passes is {listed}.", listed=_with_ratios(passed[:1], names))
    strength_checks = [check for check in passed if comparing.sense(check) is comparing.STRENGTH]
    if strength_checks and strength_checks[0] is not passed[0]:
        listed = _with_ratios(strength_checks[:1], names)
        yield Text("Of those that set a demand against a capacity, it is {listed}.", listed=listed)
    if narrow := [check for check in strength_checks if check.ratio > NARROW]:
        listed = _with_ratios(narrow, names)
        yield Text("These have a margin of under {narrow:.0%}: {listed}.", narrow=1 - NARROW, listed=listed)


def _on_deflections(checks: list[Check], names: Names) -> Iterator[Text]:
    """Yield a remark on each of the first three deflections, as a fraction of its span."""
    deflections = [check for check in checks if comparing.span_fraction(check)]
    for check in deflections[:3]:
        if check.ok:
            remark = text_in("within the limit", "{title}, as a share of the span: {fraction}.")
        else:
            remark = text_in("past the limit", "{title}, as a share of the span: {fraction}.")
        yield remark.filled(title=names.titles[check.id], fraction=comparing.span_fraction(check))


def _on_change(checks: list[Check], names: Names) -> Iterator[Text]:
    """Yield a remark on the ratio that the work raises most, if it raises any."""
    rises = [(check.ratio - check.before, check) for check in checks if check.before is not None]
    if not rises:
        return
    rise, check = max(rises, key=lambda pair: pair[0])
    if rise >= 0.001:
        change = f"{check.before:.3f} → {comparing.ratio_text(check)}"
        yield Text("The work raises this ratio most: {title}, {change}.", title=names.titles[check.id], change=change)


def _on_checks(result: Result, names: Names) -> Iterator[Text]:
    """Yield the remarks on the checks."""
    ordered = worst_first(result.checks)
    yield from _on_failures([check for check in ordered if not check.ok], names)
    yield from _on_margins([check for check in ordered if check.ok], names)
    yield from _on_deflections(ordered, names)
    yield from _on_change(ordered, names)


def _on_limits(result: Result, names: Names) -> Iterator[Text]:
    """Yield the remarks on advisory rules that are not met, and on failure modes that are unchecked or waived."""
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
    """Return the conclusion, which says whether the plan passes and whether every failure mode was checked."""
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
    """Yield the chapter with the conclusion, the remarks that support it, and the warnings."""
    yield Heading(Text("Findings"))
    yield Heading(Text("Conclusion"), SECTION)
    yield Paragraph(_conclusion(result))
    yield Bullets((*_on_checks(result, names), *_on_limits(result, names)))
    yield Heading(WARNINGS, SECTION)
    yield Bullets(tuple(note for note in result.warnings if note not in result.unchecked))

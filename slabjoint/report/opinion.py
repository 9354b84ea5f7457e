"""The closing remarks, written from the results. They claim nothing for what was not checked."""

from collections.abc import Iterator

from aij.text import Text, in_language, join
from slabjoint.report.blocks import SECTION, Block, Bullets, Heading, Paragraph
from slabjoint.results import comparing
from slabjoint.results.records import Check, Coverage, Result, worst_first
from slabjoint.results.summary import WARNINGS
from slabjoint.wording.names import Names

NARROW = 0.95
MOST_LISTED = 10


def _listed(items: list[Text]) -> Text:
    rest = len(items) - MOST_LISTED
    return join([*items[:MOST_LISTED], Text(f"and {rest} more", f"ほか {rest} 項目") if rest > 0 else ""], "; ", "、")


def _entries(entries: list[Coverage], names: Names) -> Text:
    return _listed([join([names.part(entry.part), entry.title], ": ", "の") for entry in entries])


def _with_ratios(checks: list[Check], names: Names) -> Text:
    titles = [(names.titles[check.id], comparing.ratio_text(check)) for check in checks]
    return _listed([Text(f"{title} ({ratio})", f"「{title.ja}」の {ratio}") for title, ratio in titles])


def _failure(check: Check, names: Names) -> Text:
    title, where, compared = names.titles[check.id], names.where(check), comparing.comparison(check)
    at = Text("") if where == "–" else Text(f" at {where}", f"（位置：{in_language(where, 'ja')}）")
    ratio = comparing.ratio_text(check)
    en = f"{title} fails{at}, with a ratio of {ratio}: {compared[0].lower()}{compared[1:]}."
    ja = f"{title.ja}は検定比 {ratio}（{compared.ja}）で、満足しない{at.ja * bool(at)}。"
    if check.before_here is not None and check.before_here > 1:
        en += f" That place failed before the work too ({check.before_here:.3f})."
        ja += f"この位置は改造前から満足していない（{check.before_here:.3f}）。"
    return Text(en, ja)


def _on_checks(result: Result, names: Names) -> Iterator[Text]:
    ordered = worst_first(result.checks)
    failed = [check for check in ordered if not check.ok]
    yield from (_failure(check, names) for check in failed[:MOST_LISTED])
    if rest := failed[MOST_LISTED:]:
        listed = _with_ratios(rest, names)
        yield Text(f"These fail too: {listed}.", f"次の項目も満足しない：{listed.ja}。")
    passed = [check for check in ordered if check.ok]
    stressed = [check for check in passed if comparing.sense(check) is comparing.STRENGTH]
    if passed:
        listed = _with_ratios(passed[:1], names)
        yield Text(
            f"The tightest check that passes is {listed}.", f"OK となった項目の最大検定比は、{listed.ja} である。"
        )
    if stressed and stressed[0] is not passed[0]:
        listed = _with_ratios(stressed[:1], names)
        yield Text(
            f"Of those that set a demand against a capacity, it is {listed}.",
            f"作用値と許容値を比べる検定に限れば、{listed.ja} が最大である。",
        )
    if narrow := [check for check in stressed if check.ratio > NARROW]:
        listed = _with_ratios(narrow, names)
        yield Text(
            f"These have a margin of under {1 - NARROW:.0%}: {listed}.",
            f"余裕が {1 - NARROW:.0%} 未満の項目：{listed.ja}。",
        )
    for check in [check for check in ordered if comparing.span_fraction(check)][:3]:
        title, fraction = names.titles[check.id], comparing.span_fraction(check)
        yield Text(
            f"{title}, as a share of the span: {fraction}.",
            f"{title.ja}はスパンに対して {fraction} で、制限値{'以内である' if check.ok else 'を超える'}。",
        )
    rises = [(check.ratio - check.before, check.before, check) for check in ordered if check.before is not None]
    if rises and (most := max(rises, key=lambda rise: rise[0]))[0] >= 0.001:
        title, change = names.titles[most[2].id], f"{most[1]:.3f} → {comparing.ratio_text(most[2])}"
        yield Text(
            f"The work raises this ratio most: {title}, {change}.",
            f"改造により検定比が最も増えるのは「{title.ja}」で、{change} となる。",
        )


def _on_limits(result: Result, names: Names) -> Iterator[Text]:
    if missed := [names.titles[check.id] for check in result.advisories if not check.ok]:
        listed = _listed(missed)
        yield Text(
            f"These rules, which only warn, are not met: {listed}.",
            f"判定に含めない構造規定のうち、次の項目を満足しない：{listed.ja}。",
        )
    if gaps := [entry for entry in result.coverage if entry.state == "unchecked"]:
        listed = _entries(gaps, names)
        yield Text(
            f"These were not checked, and need a study of their own: {listed}.",
            f"次の項目は未検定であり、別途検討を要する：{listed.ja}。",
        )
    if waived := [entry for entry in result.coverage if entry.state == "waived"]:
        listed = _entries(waived, names)
        yield Text(
            f"The engineer waived these, for the reasons in the coverage: {listed}.",
            f"次の項目は、検定範囲に示す理由により設計者が検定を省略した：{listed.ja}。",
        )


def _conclusion(result: Result) -> Text:
    count, failed = len(result.checks), sum(not check.ok for check in result.checks)
    if not count:
        return Text("Nothing was checked, so nothing can be concluded.", "検定した項目がないため、可否は判断できない。")
    if failed:
        return Text(
            f"Of the {count} checks, {failed} did not pass. The plan cannot be built as it is; "
            "change it or strengthen it.",
            f"検定した {count} 項目のうち {failed} 項目が規定を満足しない。"
            "本計画はこのままでは成立せず、計画の変更または補強を要する。",
        )
    if not result.complete:
        return Text(
            f"All {count} checks pass. Some ways to fail were not checked, "
            "so this report alone does not show the plan to be safe.",
            f"検定した {count} 項目はすべて規定を満足する。"
            "ただし未検定の項目が残るため、本計算書だけでは計画の安全性は確認できない。",
        )
    return Text(
        f"All {count} checks pass, and none is outstanding. Within its scope and on its assumptions, "
        "the plan meets the rules cited.",
        f"検定した {count} 項目はすべて規定を満足し、未検定の項目はない。"
        "本計算書の範囲と仮定のもとで、本計画は準拠する規準・指針の検定を満足する。",
    )


def chapter(result: Result, names: Names) -> Iterator[Block]:
    """The conclusion, what leads to it, and the warnings."""
    yield Heading(Text("Findings", "所見"))
    yield Heading(Text("Conclusion", "総合所見"), SECTION)
    yield Paragraph(_conclusion(result))
    yield Bullets((*_on_checks(result, names), *_on_limits(result, names)))
    yield Heading(WARNINGS, SECTION)
    yield Bullets(tuple(note for note in result.warnings if note not in result.unchecked))

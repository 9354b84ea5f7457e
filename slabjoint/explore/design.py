"""Looks for additions with which a model passes, and proves each with a full check."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import combinations
from typing import Any

from aij.check import Findings, ModelError
from aij.text import Text, join
from slabjoint.analysis.run import analyse
from slabjoint.analysis.solved import Solved
from slabjoint.explore import remedies
from slabjoint.explore.connectors import leanest
from slabjoint.explore.remedies import Remedy
from slabjoint.explore.trials import Status, Trial, trials
from slabjoint.explore.workers import Crash, Workers
from slabjoint.results.records import FORMAT, Check, Trim, record, worst
from slabjoint.version import __version__

KINDS = ("trim", "prop", "beam", "joints")
# Beams are tried with a depth of their span over each of these.
SLENDERNESS = (14, 10)


@record
class Attempt:
    """`ratio` and `check` are the worst, leaving aside trim bars that pass."""

    description: str
    status: Status
    ratio: float | None
    check: str | None


@record
class Proposal(Attempt):
    file: str
    complete: bool
    warnings: tuple[str, ...]


@record
class Design:
    """`verdict`, `complete` and `trim` are those of the model as given."""

    format: int = FORMAT
    version: str = __version__
    title: str
    model_hash: str
    verdict: str
    complete: bool
    trim: dict[str, Trim]
    proposals: tuple[Proposal, ...]
    tried: tuple[Attempt, ...]
    warnings: tuple[str, ...]

    @property
    def passes(self) -> bool:
        """Whether the model, or a proposal, fails no check."""
        return bool(self.proposals) or self.verdict != "ng"

    @property
    def passes_completely(self) -> bool:
        """Whether one of them also leaves nothing unchecked."""
        return any(proposal.complete for proposal in self.proposals) or (self.verdict == "ok" and self.complete)


def _of_slab(check: Check) -> bool:
    """Whether trim bars, a prop or a beam could change it."""
    return (check.kind or "").partition("-")[0] in ("slab", "trim", "beam")


def _attempt(description: str, status: Status, checks: Sequence[Check]) -> Attempt:
    # Trim bars are chosen to just meet their rule, so their ratios near 1 would hide the one that matters.
    telling = worst(check for check in checks if not (check.ok and check.kind in remedies.TRIM_KINDS))
    ratio, check = (telling.ratio, telling.id) if telling else (None, None)
    return Attempt(description=description, status=status, ratio=ratio, check=check)


@dataclass
class Designer:
    """`run` returns the design. `results` then holds the full result of each proposal, by its kind."""

    given: Solved
    workers: Workers
    results: dict[str, Solved] = field(default_factory=dict)
    _tried: list[Attempt] = field(default_factory=list)
    _findings: Findings = field(default_factory=Findings)

    def run(self) -> Design:
        proposals = []
        for kind, remedy in self._for_slab().items():
            whole = self._for_joints(remedy)
            if whole and (solved := self._proved(whole)) and whole.parts:
                kind = kind if remedy.parts else "joints"
                self.results[kind] = solved
                result = solved.result
                attempt = _attempt(whole.description, result.verdict, result.checks)
                proposals.append(
                    Proposal(**vars(attempt), file=f"{kind}.toml", complete=result.complete, warnings=result.warnings)
                )
        given = self.given.result
        return Design(
            title=given.title,
            model_hash=given.model_hash,
            verdict=given.verdict,
            complete=given.complete,
            trim=given.slab.trim if given.slab else {},
            proposals=tuple(proposals),
            tried=tuple(self._tried),
            warnings=tuple(dict.fromkeys(self._findings.warnings)),
        )

    def _best(self, candidates: Sequence[Remedy]) -> int | None:
        """Which leaves the slab with the lowest ratio, if that passes."""
        passing = []
        for i, found in enumerate(trials([each.model for each in candidates], self.workers)):
            if own := tuple(check for check in found.checks if _of_slab(check)):
                found = Trial(status="ok" if all(check.ok for check in own) else "ng", checks=own)
            self._tried.append(_attempt(candidates[i].latest, found.status, found.checks))
            if found.status in ("refused", "error"):
                self._findings.warn(
                    f"A try could not be analysed: {found.message}", f"解析できない案がある：{found.message}"
                )
            if found.status == "ok":
                passing.append((self._tried[-1].ratio or 0, i))
        return min(passing)[1] if passing else None

    def _fewest(self, places: Sequence[Any], build: Callable[[list[Any]], list[Remedy]]) -> Remedy | None:
        """Tries each place, then each pair, then all together less as many as can be spared."""

        def among(pool: Sequence[Any], count: int) -> tuple[Sequence[Any], Remedy] | None:
            sets = list(combinations(pool, count))
            candidates = build(sets)
            best = self._best(candidates)
            return None if best is None else (sets[best], candidates[best])

        found = None
        for count in sorted({1, 2, len(places)} - {0}):
            found = found or among(places, count)
        while found and len(found[0]) > 3 and (fewer := among(found[0], len(found[0]) - 1)):
            found = fewer
        return found[1] if found else None

    def _for_slab(self) -> dict[str, Remedy]:
        if not self.given.result.slab:
            return {"joints": Remedy(self.given.model)}
        base = remedies.with_trim(self.given, self._findings)
        if self._best([base]) is not None:
            return {"trim": base}
        places = remedies.Places(self.given)

        def beams(slenderness: int, sets: list[Any]) -> list[Remedy]:
            sized = self.workers.all(remedies.with_beams, [(base, lines, slenderness) for lines in sets])
            return [base if isinstance(remedy, Crash) else remedy for remedy in sized]

        prop = self._fewest(places.props(), lambda sets: [remedies.with_props(base, points) for points in sets])
        beam = next(filter(None, (self._fewest(places.beams(), partial(beams, ratio)) for ratio in SLENDERNESS)), None)
        return {kind: remedy for kind, remedy in (("prop", prop), ("beam", beam)) if remedy}

    def _for_joints(self, remedy: Remedy) -> Remedy | None:
        model, parts, complete = remedy.model, list(remedy.parts), True
        for joint in model.joints:
            if found := leanest(model, joint, self.workers):
                model, part = found
                parts += [part] if part else []
                continue
            complete = False
            self._findings.warn(
                f"No number of dowels or prestress lets '{joint.name}' pass; give it a larger face, or stronger or "
                "deeper connectors.",
                f"「{joint.name}」は本数や緊張力を変えても成立しない。接合面を広げるか、接合材の径・埋込み長さを見直す。",
            )
        return Remedy(model, tuple(parts)) if complete else None

    def _proved(self, remedy: Remedy) -> Solved | None:
        try:
            solved = analyse(remedy.model) if remedy.parts else self.given
        except ModelError as error:
            self._findings.warn(f"With {remedy.description}: {error}", f"{remedy.description.ja}：{error}")
            return None
        if failing := ", ".join(check.id for check in solved.result.checks if not check.ok):
            self._findings.warn(
                f"With {remedy.description}, these still fail: {failing}.",
                f"{remedy.description.ja}としても、次の項目が NG のまま残る：{failing}。",
            )
        return solved if solved.result.verdict == "ok" else None


def conclusion(design: Design) -> Text:
    """One line on what passes, and whether that leaves anything unchecked."""
    if not design.passes:
        return Text("Nothing that was tried passes.", "試した案はいずれも成立しない。")
    count = len(design.proposals)
    line = Text(
        "No check of the model fails, and there is nothing to propose.", "NG の項目はなく、提案する変更はない。"
    )
    if count:
        line = Text(
            f"{count} proposal{'s pass' if count > 1 else ' passes'} every check.", f"{count} 案が全項目を満たす。"
        )
    if design.passes_completely:
        return line
    return join([line, Text("INCOMPLETE: some ways to fail were not checked.", "ただし未検定の項目がある。")], " ", "")

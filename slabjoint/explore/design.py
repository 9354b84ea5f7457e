"""Looks for additions with which a model passes, and proves each with a full check."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import combinations
from typing import TypeVar

from codes.check import Findings, ModelError
from codes.text import SEMICOLON, SENTENCES, Text, join
from slabjoint.analysis.run import analyse
from slabjoint.analysis.solved import Solved
from slabjoint.explore import new_beams, remedies
from slabjoint.explore.connectors import leanest
from slabjoint.explore.remedies import Remedy
from slabjoint.explore.sheets import Sheets
from slabjoint.explore.trials import Status, Trial, trials
from slabjoint.explore.workers import Crash, Workers
from slabjoint.language import message_of
from slabjoint.results.records import FORMAT, Check, Trim, worst
from slabjoint.results.summary import named
from slabjoint.version import __version__

KINDS = ("trim", "prop", "beam", "steel", "fibre", "joints")
# Beams are tried with a depth of their span over each of these.
SLENDERNESS = (14, 10)
MOST_ROUNDS_OF_FIBRE = 12
_DETAILS = (
    *remedies.TRIM_KINDS,
    "beam-concrete",
    "support-slenderness",
    "support-plates",
    "joint-pitch",
    "joint-embedment",
    "joint-fit",
)
# The point of a prop, or the line of a beam.
Spot = TypeVar("Spot")
# Some places, and the remedy that uses them.
Placed = tuple[Sequence[Spot], Remedy]


@dataclass(frozen=True, kw_only=True)
class Attempt:
    """`ratio` and `check` are the worst, leaving aside trim bars and details that pass."""

    description: str
    status: Status
    ratio: float | None
    check: str | None


@dataclass(frozen=True, kw_only=True)
class Proposal(Attempt):
    """`steel` is the mass of the beams and props that it adds, in kg, and `fibre` the area of every layer, in m²."""

    file: str
    complete: bool
    warnings: tuple[str, ...]
    steel: float = 0
    fibre: float = 0


@dataclass(frozen=True, kw_only=True)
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
        """Return whether the model, or a proposal, fails no check."""
        return bool(self.proposals) or self.verdict != "ng"

    @property
    def passes_completely(self) -> bool:
        """Return whether one of them also leaves nothing unchecked."""
        return any(proposal.complete for proposal in self.proposals) or (self.verdict == "ok" and self.complete)


def _of_slab(check: Check) -> bool:
    """Return whether trim bars, a prop, a beam or fibre could change it."""
    return (check.kind or "").partition("-")[0] in ("slab", "trim", "beam", "support", "fibre")


def _quantities(solved: Solved) -> tuple[float, float]:
    """Return the quantities of steel and of fibre in a model."""
    framing = solved.result.slab.framing if solved.result.slab else ()
    steel = sum(each.steps["mass"].value for each in framing if "mass" in each.steps)
    return steel, sum(each.steps["area"].value for each in framing if each.kind == "fibre")


def _attempt(description: str, status: Status, checks: Sequence[Check]) -> Attempt:
    # Trim bars and details are chosen to just meet their rule, so their ratios near 1 would hide the one that matters.
    telling = worst(check for check in checks if not (check.ok and check.kind in _DETAILS))
    ratio, check = (telling.ratio, named(telling)) if telling else (None, None)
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
        """Search for remedies, and check in full those that are found."""
        proposals = []
        for kind, remedy in self._for_slab().items():
            whole = self._for_joints(remedy)
            if whole and (solved := self._proved(whole)) and whole.parts:
                kind = kind if remedy.parts else "joints"
                self.results[kind] = solved
                proposals.append(self._proposal(kind, whole, solved))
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

    def _proposal(self, kind: str, remedy: Remedy, solved: Solved) -> Proposal:
        result = solved.result
        steel, fibre = (round(a - b, 1) for a, b in zip(_quantities(solved), _quantities(self.given), strict=True))
        amounts = [Text("{steel:.0f} kg of steel", steel=steel)] * bool(steel)
        amounts += [Text("{fibre:g} m² of fibre", fibre=fibre)] * bool(fibre)
        attempt = _attempt(join([remedy.description, *amounts], SEMICOLON), result.verdict, result.checks)
        if kind in ("beam", "steel"):
            self._findings.warn(
                Text(
                    "End anchors are proposed for a sound wall at least {WALL} mm thick, of the slab's concrete. "
                    "Confirm that on site, or change the joint's thickness, face and fc.",
                    WALL=new_beams.WALL,
                )
            )
        if kind == "prop":
            self._findings.warn(
                Text(
                    "Props are proposed {PROP} mm long. Only you know what they stand on: give the force that it "
                    "allows as their footing.",
                    PROP=remedies.PROP["length"],
                )
            )
        return Proposal(
            **vars(attempt),
            file=f"{kind}.toml",
            complete=result.complete,
            warnings=result.warnings,
            steel=steel,
            fibre=fibre,
        )

    def _try(self, candidates: Sequence[Remedy]) -> list[Trial]:
        """Try each candidate with the slab's own checks alone, and record the attempts."""
        outcomes = []
        for i, attempt in enumerate(trials([each.model for each in candidates], self.workers)):
            if of_slab := tuple(check for check in attempt.checks if _of_slab(check)):
                attempt = Trial(status="ok" if all(check.ok for check in of_slab) else "ng", checks=of_slab)
            self._tried.append(_attempt(candidates[i].latest, attempt.status, attempt.checks))
            if attempt.status in ("refused", "error"):
                self._findings.warn(Text("A try could not be analysed: {message}", message=attempt.message))
            outcomes.append(attempt)
        return outcomes

    def _best(self, candidates: Sequence[Remedy]) -> int | None:
        """Return the index of the candidate that leaves the slab with the lowest ratio, if that passes."""
        attempts = enumerate(self._try(candidates))
        passing = [(_attempt("", "ok", each.checks).ratio or 0, i) for i, each in attempts if each.status == "ok"]
        return min(passing)[1] if passing else None

    def _fewest(
        self, places: Sequence[Spot], build: Callable[[Sequence[Sequence[Spot]]], list[Remedy]]
    ) -> Placed[Spot] | None:
        """Try each place, then each pair, and then all together less as many as can be spared."""

        def among(pool: Sequence[Spot], count: int) -> Placed[Spot] | None:
            sets = list(combinations(pool, count))
            candidates = build(sets)
            best = self._best(candidates)
            return None if best is None else (sets[best], candidates[best])

        fewest = None
        for count in sorted({1, 2, len(places)} - {0}):
            fewest = fewest or among(places, count)
        while fewest and len(fewest[0]) > 3 and (fewer := among(fewest[0], len(fewest[0]) - 1)):
            fewest = fewer
        return fewest

    def _for_slab(self) -> dict[str, Remedy]:
        if not self.given.result.slab:
            return {"joints": Remedy(self.given.model)}
        base = remedies.with_trim(self.given, self._findings)
        trimmed = self._try([base])[0]
        # Fibre is the remedy for cores that needs no chipping.
        bare = remedies.with_trim(self.given, self._findings, at_cores=False)
        fibre = self._fibre(bare, trimmed if bare.parts == base.parts else self._try([bare])[0])
        if trimmed.status == "ok":
            return {"trim": base} | ({"fibre": fibre} if fibre else {})
        places = remedies.Places(self.given)
        props = self._fewest(places.props(), lambda sets: [remedies.with_props(base, points) for points in sets])
        by_kind = {
            "prop": props[1] if props else None,
            "beam": self._anchored(self._concrete(base, places.beams())),
            "steel": self._anchored(self._steel(base, places.beams())),
            "fibre": fibre,
        }
        return {kind: remedy for kind, remedy in by_kind.items() if remedy}

    def _concrete(self, base: Remedy, places: new_beams.Lines) -> Remedy | None:
        def beams(slenderness: int, sets: Sequence[new_beams.Lines]) -> list[Remedy]:
            sized = self.workers.all(new_beams.with_concrete, [(base, lines, slenderness) for lines in sets])
            return [base if isinstance(remedy, Crash) else remedy for remedy in sized]

        placed = next(filter(None, (self._fewest(places, partial(beams, ratio)) for ratio in SLENDERNESS)), None)
        return placed[1] if placed else None

    def _steel(self, base: Remedy, places: new_beams.Lines) -> Remedy | None:
        """Return steel beams that pass. The stiffest section finds the places, and the lightest that passes is taken.

        A packed beam cannot relieve the slab of its own weight. Only where that is needed is it jacked.
        """

        def stiffest(jacked: bool, sets: Sequence[new_beams.Lines]) -> list[Remedy]:
            return [new_beams.with_steel(base, lines, new_beams.stock_for(lines)[-1], jacked) for lines in sets]

        for jacked in (False, True):
            if placed := self._fewest(places, partial(stiffest, jacked)):
                lines, remedy = placed
                lighter = [new_beams.with_steel(base, lines, name, jacked) for name in new_beams.stock_for(lines)[:-1]]
                outcomes = zip(lighter, self._try(lighter), strict=True)
                return next((each for each, outcome in outcomes if outcome.status == "ok"), remedy)
        return None

    def _anchored(self, remedy: Remedy | None) -> Remedy | None:
        whole = new_beams.with_end_anchors(remedy, len(self.given.model.beams)) if remedy else None
        if remedy and not whole:
            self._findings.warn(
                Text(
                    "With {description}, no group of anchors that was tried holds the ends.",
                    description=remedy.description,
                )
            )
        return whole

    def _fibre(self, base: Remedy, attempt: Trial) -> Remedy | None:
        sheets = Sheets(base, self.given.slab().layout)
        for _ in range(MOST_ROUNDS_OF_FIBRE):
            if not (remedy := sheets.more([check for check in attempt.checks if not check.ok])):
                break
            attempt = self._try([remedy])[0]
            if attempt.status == "ok":
                return remedy
        return None

    def _for_joints(self, remedy: Remedy) -> Remedy | None:
        model = remedy.model
        parts = list(remedy.parts)
        complete = True
        for joint in self.given.model.joints:
            if leanest_joint := leanest(model, joint, self.workers):
                model, part = leanest_joint
                parts += [part] if part else []
                continue
            complete = False
            self._findings.warn(
                Text(
                    "No number of dowels or prestress lets '{name}' pass; give it a larger face, or stronger or "
                    "deeper connectors.",
                    name=joint.name,
                )
            )
        return Remedy(model, tuple(parts)) if complete else None

    def _proved(self, remedy: Remedy) -> Solved | None:
        try:
            solved = analyse(remedy.model) if remedy.parts else self.given
        except ModelError as error:
            self._findings.warn(
                Text("With {description}: {error}", description=remedy.description, error=message_of(error))
            )
            return None
        if failing := join(named(check) for check in solved.result.checks if not check.ok):
            self._findings.warn(
                Text(
                    "With {description}, these still fail: {failing}.", description=remedy.description, failing=failing
                )
            )
        return solved if solved.result.verdict == "ok" else None


def conclusion(design: Design) -> Text:
    """Return one line on what passes, and whether that leaves anything unchecked."""
    if not design.passes:
        return Text("Nothing that was tried passes.")
    count = len(design.proposals)
    line = Text("No check of the model fails, and there is nothing to propose.")
    if count == 1:
        line = Text("1 proposal passes every check.")
    elif count:
        line = Text("{count} proposals pass every check.", count=count)
    if design.passes_completely:
        return line
    return join([line, Text("INCOMPLETE: some ways to fail were not checked.")], SENTENCES)

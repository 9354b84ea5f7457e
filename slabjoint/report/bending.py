"""The report's sections on the slab in bending, and on the accuracy of the analyses."""

from collections.abc import Iterator
from itertools import islice

from aij.text import Text, figure, in_language, join
from slab.panel import FIXITY_NAMES
from slabjoint.report.blocks import SECTION, Block, Heading, Paragraph
from slabjoint.report.findings import Pictures
from slabjoint.results import records
from slabjoint.results.summary import (
    AFTER,
    BEFORE,
    NAME,
    RATIO,
    Table,
    design_table,
    errors_line,
    hand_table,
    layer,
    number,
    trim_table,
)
from slabjoint.wording.labels import case_label
from slabjoint.wording.names import Names

STAGE = Text("Stage", "状態")
LOAD, REACTION = Text("Load, kN", "荷重 kN"), Text("Reaction, kN", "反力 kN")
DEFLECTION = Text("Largest deflection, mm", "最大たわみ mm")


def stages(slab: records.Slab) -> list[tuple[Text, records.Stage]]:
    pinned = FIXITY_NAMES["pinned"] if slab.after_fixed else ""
    fixed = FIXITY_NAMES["fixed"]
    same = slab.before == slab.after
    every = [
        (AFTER, pinned, slab.after),
        (BEFORE, pinned, slab.before),
        (AFTER, fixed, slab.after_fixed),
        (BEFORE, fixed, slab.before_fixed),
    ]
    return [(join([when, how]), stage) for when, how, stage in every if stage and not (same and when is BEFORE)]


def _readings(responses: list[tuple[str, records.Response]]) -> Iterator[Table]:
    first = responses[0][1]
    yield Table(
        Text("Probes", "出力点"),
        (NAME, STAGE, "w, mm", "mx, kN·m/m", "my, kN·m/m", "mxy, kN·m/m"),
        [
            (
                name,
                label,
                *((figure(p.w), *map(number, (p.mx, p.my, p.mxy))) if p else (Text("opening", "開口内"), "", "", "")),
            )
            for name in first.probes
            for label, response in responses
            for p in [response.probes[name]]
        ],
    )
    labels = [label for label, _ in responses]
    yield Table(
        Text("Mean moment across cuts, kN·m/m", "検討断面の平均曲げモーメント kN·m/m"),
        (NAME, *labels),
        [(name, *(number(cut.moment if (cut := r.cuts[name]) else None) for _, r in responses)) for name in first.cuts],
    )
    yield Table(
        Text("Reactions, kN", "支点反力 kN"),
        (NAME, *labels),
        [
            (name, *(figure(r.supports[name].reaction) if name in r.supports else "–" for _, r in responses))
            for name in first.supports
        ],
    )
    yield Table(
        Text("Moments in columns after the work, kN·m", "柱のモーメント（改造後）kN·m"),
        (NAME, "mx", "my"),
        [(name, number(s.mx), number(s.my)) for name, s in first.supports.items() if s.mx or s.my],
    )


def _lines_table(stage: records.Stage, names: Names) -> Table:
    rigid = Text("rigid", "剛")
    headings = (
        Text("Line", "支持線"),
        Text("Vertical spring, kN/m/m", "鉛直ばね kN/m/m"),
        Text("Rotational spring, kN·m/rad/m", "回転ばね kN·m/rad/m"),
        REACTION,
        Text("Moment in the spring, kN·m", "回転ばねのモーメント kN·m"),
        Text("Greatest pull, kN", "最大引張力 kN"),
    )
    rows = [
        (
            join([*line.names, " – ".join(map(names.place, line.line))], " ", " "),
            rigid if line.stiffness is None else figure(line.stiffness),
            rigid if line.rotation is None else number(line.rotation or None),
            figure(line.reaction),
            number(line.moment or None),
            number(line.pull or None),
        )
        for line in stage.lines
    ]
    return Table(
        Text("Lines of support as analysed, after the work", "解析上の支持線とその反力（改造後）"), headings, rows
    )


def _responses(slab: records.Slab, pictures: Pictures, names: Names) -> Iterator[Block]:
    after = slab.after
    yield Heading(Text("Probes, cuts and supports", "出力点・検討断面・支点の応力"), SECTION)
    responses: list[tuple[str, records.Response]] = [*stages(slab)]
    if after.least and after.greatest:
        responses += [(Text("Least", "包絡最小"), after.least), (Text("Greatest", "包絡最大"), after.greatest)]
    yield from _readings(responses)
    yield _lines_table(after, names)
    if len(after.cases) > 1 or len(after.combinations) > 1:
        kinds = ((Text("case", "ケース"), after.cases), (Text("combination", "組合せ"), after.combinations))
        yield Table(
            Text("Load cases and combinations, after the work", "荷重ケースと組合せ（改造後）"),
            (NAME, Text("Kind", "種別"), LOAD, REACTION, DEFLECTION),
            [
                (case_label(name), kind, figure(r.load), figure(r.reaction), figure(r.deflection))
                for kind, found in kinds
                for name, r in found.items()
            ],
        )
    yield from pictures["readings"]


def forces(slab: records.Slab, pictures: Pictures, names: Names) -> Iterator[Block]:
    """The slab's moments, what was read from them, the beams' forces, and the hand methods."""
    yield Heading(Text("Moments in the slab", "スラブの曲げモーメント"), SECTION)
    first = case_label(next(iter(slab.after.combinations)))
    pinned = Text(" Fixed-or-pinned edges are pinned.", "固定またはピンの辺はピンとした場合を示す。")
    yield Paragraph(
        Text(
            f"Fields are for '{first}' with every bay loaded.{pinned * bool(slab.after_fixed)} Moments at corners and "
            "point forces are infinite in theory. They are not design values and set no colour scale. A check "
            "takes the "
            "worst of every combination, pattern and support condition, which may exceed what is drawn here.",
            f"応力図は「{in_language(first, 'ja')}」の全面載荷時を示す。{pinned.ja * bool(slab.after_fixed)}"
            "隅角部・集中力点のモーメントは理論上無限大であり、設計値にも色の尺度にも用いない。"
            "検定にはすべての組合せ・載荷パターン・支持条件のうち最も不利な値を用いるため、図の値を上回ることがある。",
        )
    )
    yield from pictures["bending"]
    yield Heading(Text("Design moments", "設計用モーメント"), SECTION)
    yield design_table(slab, names.place)
    yield Paragraph(
        Text(
            "These are the largest, with any cantilever factor. A check is made where the ratio is largest, which may "
            "be at another place.",
            "表の値は片持ち部の割増しを含む最大値である。断面検定は検定比が最大となる位置で行うため、位置が異なることがある。",
        ),
        True,
    )
    yield from _responses(slab, pictures, names)
    yield Heading(Text("Forces in beams", "梁の応力"), SECTION)
    yield Table(
        "",
        (
            Text("Mark", "符号"),
            Text("Least M, kN·m", "M 最小 kN·m"),
            Text("Greatest M, kN·m", "M 最大 kN·m"),
            "|Q|, kN",
            "|T|, kN·m",
        ),
        [
            (name, *map(number, (min(b.moment), max(b.moment), max(map(abs, b.shear)), max(map(abs, b.torque)))))
            for name, b in slab.after.beams.items()
            if b.moment
        ],
    )
    for name in slab.after.beams:
        yield from pictures[f"beam {name}"]
    yield Heading(Text("Comparison with hand methods", "略算法との比較"), SECTION)
    yield hand_table(slab, numbers=True)
    if not slab.hand:
        yield Paragraph(
            Text(
                "No hand method fits this slab: they need a uniformly loaded rectangle with fixed edges and at most "
                "one rectangular opening.",
                "略算法（等分布荷重を受ける周辺固定の長方形板で、長方形開口が 1 つ以下）は本スラブには適用できない。",
            ),
            True,
        )


def reinforcement(slab: records.Slab, pictures: Pictures, names: Names) -> Iterator[Block]:
    """The ratios and the bars needed, all over the slab."""
    yield Table(
        Text("The worst strip in each region of bars", "配筋範囲ごとの曲げの最大検定比"),
        (Text("Layer", "位置・方向"), Text("Bars", "鉄筋"), RATIO, Text("At", "位置")),
        [(layer(r.face, r.direction), r.bars, f"{r.ratio:.3f}", names.place(r.at)) for r in slab.after.regions],
    )
    yield Table(
        Text("The governing bending ratio at other strip widths", "平均化幅を変えた場合の曲げの最大検定比"),
        (Text("Half", "1/2 倍"), Text("As checked", "採用値"), Text("Twice", "2 倍")),
        [[f"{ratio:.3f}" for ratio in slab.strip_widths.values()]] * bool(slab.strip_widths),
    )
    yield from pictures["design"]


def trim(slab: records.Slab) -> Iterator[Block]:
    """The trim bars that each opening needs."""
    yield trim_table(slab)
    if slab.trim:
        yield Paragraph(
            Text(
                "Chip out 300 mm beyond each side. Anchor by art. 17, as above, or by 40d straight after a 90° bend.",
                "開口の各辺から 300 mm の範囲をはつる。"
                "定着は上表（RC規準 17条）または 90° 折曲げ後の直線部 40d とする。",
            ),
            True,
        )


def vibration(slab: records.Slab, pictures: Pictures) -> Iterator[Block]:
    """The natural frequencies, if they were asked for."""
    yield Heading(Text("Vibration", "固有振動"), SECTION)
    every = stages(slab)
    yield Table(
        Text("Natural frequencies, Hz", "固有振動数 Hz"),
        (Text("Mode", "次数"), *(label for label, _ in every)),
        [(str(i + 1), *(figure(s.frequencies[i]) for _, s in every)) for i in range(len(slab.after.frequencies))],
    )
    yield from pictures["vibration"]


def accuracy(result: records.Result, pictures: Pictures) -> Iterator[Block]:
    """The meshes, the estimated errors, and the balance of loads and reactions."""
    bent = stages(result.slab) if result.slab else []
    runs = [(label, stage.accuracy) for label, stage in bent] + [
        (Text("In the plane", "面内解析"), c.accuracy) for c in islice(result.inplane.values(), 1)
    ]
    yield Heading(Text("Mesh, error estimate and statics", "メッシュ・推定誤差・つり合いの確認"), SECTION)
    yield Paragraph(
        Text(
            "Each analysis is repeated on better meshes until its answers settle. The estimate is the change between "
            "the last two.",
            "解が収束するまでメッシュと次数を上げて解析を繰り返し、最後の 2 回の差を推定誤差とする。",
        )
    )
    yield Table(
        "",
        (
            STAGE,
            Text("Triangles", "要素数"),
            Text("Unknowns", "自由度"),
            Text("Degree", "次数"),
            Text("Settled", "収束"),
            Text("Estimated error", "推定誤差"),
        ),
        [
            (
                label,
                f"{a.triangles:,}",
                f"{a.unknowns:,}",
                str(a.degree),
                Text("yes", "収束") if a.settled else Text("NO", "未収束"),
                errors_line(a.errors),
            )
            for label, a in runs
        ],
    )
    rows: list[tuple[str, ...]] = [
        (label, figure(s.load), figure(s.reaction), figure(s.left_out), figure(s.deflection)) for label, s in bent
    ]
    rows += [
        (f"{name}, {axis}", figure(round(c.load[i], 4)), figure(round(c.reaction[i], 4)), "–", "–")
        for name, c in result.inplane.items()
        for i, axis in enumerate("xy")
    ]
    yield Table(
        Text("Statics", "つり合い"), (STAGE, LOAD, REACTION, Text("Left out, kN", "除外した荷重 kN"), DEFLECTION), rows
    )
    yield from pictures["accuracy"]

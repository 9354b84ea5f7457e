"""The report's chapters on the collapse load and on the long-term deflection."""

from collections.abc import Iterator

from aij.text import Text
from slabjoint.report.blocks import Block, Bullets, Heading, Paragraph
from slabjoint.report.findings import Pictures
from slabjoint.results import records
from slabjoint.results.beyond import collapse_table, long_term_table

BOUNDS = (
    Text(
        "The load factor multiplies a whole combination, self-weight included. Its true value lies between two bounds.",
        "崩壊荷重係数は、自重を含む荷重の組合せ全体に乗じる倍率である。その真の値は下界と上界の間にある。",
    ),
    Text(
        "The lower bound is safe: at that load, moments were found that are in equilibrium and nowhere past the "
        "strength. A required factor is judged on it.",
        "下界は安全側の値である。その荷重と釣り合い、どこでも耐力を超えないモーメント分布が得られている。"
        "必要な係数の検定にはこの値を用いる。",
    ),
    Text(
        "The upper bound is unsafe: at that load, a mechanism was found that can move. "
        "Yield-line methods give this one.",
        "上界は危険側の値である。その荷重で動きうる崩壊機構が得られている。降伏線理論が与えるのはこの値である。",
    ),
    Text(
        "This is bending alone. Shear, punching, anchorage or a support may fail first, and membrane action is left "
        "out. It never turns a failed check into a pass.",
        "対象は曲げのみである。せん断・パンチング・定着・支持部の破壊が先行することがあり、膜作用は考慮していない。"
        "この結果によって他の検定の NG が OK になることはない。",
    ),
)


def _on_plain_concrete(bounds: records.Bounds) -> Text:
    if bounds.without_plain is None:
        return Text(
            "None of this rests on concrete without bars: such a face was given no strength.",
            "無筋の面の耐力は 0 としており、コンクリートの引張には期待していない。",
        )
    share = max(0.0, 1 - bounds.without_plain / bounds.lower) if bounds.lower else 0.0
    if share < 0.01:
        return Text(
            f"The mechanism is about as strong with the bars alone, at most {bounds.without_plain:.2f}. The lower "
            'bound may still use the brittle tension of concrete; plain = "none" gives one that does not.',
            f"崩壊機構の耐力は鉄筋のみでもほぼ変わらない（{bounds.without_plain:.2f} 以下）。ただし下界は脆性的な"
            'コンクリートの引張に依存している場合がある（plain = "none" とすれば依存しない下界が得られる）。',
        )
    return Text(
        f"At least {share:.0%} of the lower bound rests on the tension of concrete, which is brittle and is lost at an "
        f"old crack or joint. With the bars alone the factor is at most {bounds.without_plain:.2f}.",
        f"下界の少なくとも {share:.0%} はコンクリートの引張に依存する。"
        f"これは脆性的で、既存のひび割れや打継ぎでは失われる。"
        f"鉄筋のみの場合の係数は {bounds.without_plain:.2f} 以下である。",
    )


def collapse(found: records.Collapse, pictures: Pictures) -> Iterator[Block]:
    """The two bounds, what they mean, and their proofs."""
    yield Heading(Text("The collapse load", "崩壊荷重"))
    yield Bullets(BOUNDS)
    yield collapse_table(found)
    yield Paragraph(_on_plain_concrete(found.after))
    if not all(each.closed for each in (found.after, found.before) if each):
        yield Paragraph(
            Text(
                "The bounds did not come within 3% of each other. Both still hold.",
                "下界と上界の差は 3% 以内に収まらなかったが、いずれも有効である。",
            )
        )
    yield from pictures["collapse"]


def long_term(found: records.LongTerm, pictures: Pictures) -> Iterator[Block]:
    """The deflection beside the rule of 16, and the cracked zones."""
    yield Heading(Text("Long-term deflection with cracking", "ひび割れを考慮した長期たわみ"))
    yield Paragraph(
        Text(
            "The rule of 16 multiplies the elastic deflection, whatever the bars. This calculation follows cracking, "
            "creep and shrinkage, and is repeated until the moments have moved away from the cracked zones. "
            "The rule of 16 remains the check that the guideline asks for.",
            "弾性たわみを 16 倍する方法は配筋によらない。本計算はひび割れ・クリープ・乾燥収縮を考慮し、ひび割れによる"
            "モーメントの再配分が収束するまで反復する。"
            "指針が求める検定は 16 倍によるものであり、本計算はそれに代わらない。",
        )
    )
    yield Paragraph(
        Text(
            "κ = ζ·κII + (1 − ζ)·κI, with ζ = max(0, 1 − 0.5·(Mcr/M)²), Mcr = 0.56·√Fc·t²/6 and E = Ec/(1 + φ). "
            "State I is uncracked and state II cracked; each adds εcs·n·S/I. After Eurocode 2 §7.4.3 (unconfirmed).",
            "κ = ζ·κII + (1 − ζ)·κI、ζ = max(0, 1 − 0.5·(Mcr/M)²)、Mcr = 0.56·√Fc·t²/6、E = Ec/(1 + φ)。"
            "I は全断面有効、II はひび割れ断面で、それぞれに εcs·n·S/I を加える。"
            "Eurocode 2 7.4.3（出典未確認）による。",
        ),
        True,
    )
    yield long_term_table(found)
    yield from pictures["long-term"]

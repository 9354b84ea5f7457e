"""The steps from a cantilever's length and widths to the factor on its forces, as a reviewer repeats them."""

from aij import cantilevers
from aij.check import Quantity
from aij.text import Text
from aij.working import Working, symbol
from slab.geometry.cantilevers import CantileverLine


def _worked(key: str, label: Text, working: Working) -> Quantity:
    return Quantity(key, label, float(working.value), "", working.numbers, working.formula)


def share_steps(line: CantileverLine | None, share: float, full: float | None = None) -> tuple[Quantity, ...]:
    """Return the steps to the mean `share` c of a strip, from the `line` of bars in it that has the largest.

    With the `full` factor of a true cantilever, the last step gives k.
    """
    steps = []
    if line:
        own = cantilevers.cantilever_share(
            cantilevered=line.cantilevered,
            spanning=line.spanning,
            length=line.length,
            thickness=line.thickness,
            fixity=line.fixity,
        )
        steps = [
            Quantity("length", Text("Length of the cantilever ℓ", "片持ち部の出の長さ ℓ"), line.length, "mm"),
            Quantity("cantilevered", Text("Width that cantilevers bc", "張り出す幅 bc"), line.cantilevered, "mm"),
            Quantity(
                "spanning", Text("Width beside it that spans bs", "隣接して架け渡される幅 bs"), line.spanning, "mm"
            ),
            Quantity("fixity", Text("Fixity of the root φ", "付け根の固定度 φ"), line.fixity, ""),
            _worked("line", Text("Largest share of a line of bars", "鉄筋 1 列の片持ち割合の最大値"), own),
        ]
    mean = Text("Cantilever share c, as a mean over the width", "片持ち割合 c（幅の平均）")
    given = Text("Cantilever share c, as the engineer set it", "片持ち割合 c（設計者の指定による）")
    steps.append(Quantity("share", mean if line else given, share, ""))
    if full is not None:
        factor = cantilevers.cantilever_factor(share=symbol("c", share), full=full)
        steps.append(_worked("factor", Text("Cantilever factor k", "片持ち部の割増率 k"), factor))
    return tuple(steps)

"""The picture of the bars that the openings cut."""

import math

from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D

from codes.text import Text, join
from slab.panel import Panel
from slabjoint.analysis.cut_bar_views import BarView
from slabjoint.pictures import plan
from slabjoint.pictures.canvas import GREY, INK, RED, Canvas
from slabjoint.results.summary import FACES

WORST = Text("no survey: one bad case")


def cut_bars_figure(panel: Panel, views: list[BarView], lang: str) -> Canvas:
    """Return a figure of the cut bars, with each view beside that of the other face."""
    rows = math.ceil(len(views) / 2)
    canvas = Canvas(2.6 * rows + 0.3, lang)
    for axes, view in zip(canvas.grid(rows, 2, len(views)), views, strict=True):
        plan.fill(axes, panel, plan.material(panel), facecolor="#ececec", edgecolor=INK, linewidth=0.7, zorder=0)
        axes.add_collection(LineCollection(list(view.bars + panel.origin), color=GREY, linewidth=1))
        axes.add_collection(LineCollection(list(view.cut + panel.origin), color=RED, linewidth=2))
        for opening in panel.openings:
            plan.fill(axes, panel, opening.shape, facecolor="white", edgecolor=INK, linewidth=0.7, zorder=3)
        x0, y0, x1, y1 = view.window.bounds
        axes.set(xlim=panel.origin[0] + [x0, x1], ylim=panel.origin[1] + [y0, y1], aspect="equal")
        axes.set_title(canvas.say(join([FACES[view.face], "" if view.surveyed else WORST])), fontsize=8)
        axes.tick_params(labelsize=6.5)
    labels = ((GREY, canvas.say(Text("bar"))), (RED, canvas.say(Text("cut, and short of its force"))))
    plan.legend(canvas, [], [(Line2D([], [], color=colour, linewidth=2), label) for colour, label in labels])
    return canvas

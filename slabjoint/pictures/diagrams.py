"""Diagrams along cuts, supports and beams, and pictures of joints."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from numpy.typing import ArrayLike

from codes.text import Text, figure
from slabjoint.pictures.canvas import BLUE, GREEN, GREY, INK, RED, WIDTH, Canvas
from slabjoint.pictures.rulers import rule
from slabjoint.results.records import Joint

# A title, the label of its values, positions in mm, and the values after and (if any) before the work.
Diagram = tuple[str, str, ArrayLike, ArrayLike, ArrayLike | None]


def diagram_figure(diagrams: Sequence[Diagram], lang: str, columns: int = 2) -> Canvas:
    """Return a figure of some diagrams, in rows of `columns`."""
    rows = math.ceil(len(diagrams) / columns)
    canvas = Canvas(1.6 * rows + 0.05, lang, placed=True)
    pitch = (WIDTH - 0.1) / columns
    for i, (title, label, position, values, before) in enumerate(diagrams):
        axes = canvas.place(0.65 + i % columns * pitch, 0.38 + (rows - 1 - i // columns) * 1.6, pitch - 0.75, 1.0)
        axes.fill_between(position, values, color=BLUE, alpha=0.18, linewidth=0)
        axes.plot(position, values, color=BLUE, linewidth=1.2, label=canvas.say(Text("after")))
        if before is not None:
            axes.plot(position, before, color=GREY, linewidth=1, linestyle="--", label=canvas.say(Text("before")))
            axes.legend(fontsize=6.5, loc="best")
        axes.axhline(0, color=INK, linewidth=0.5)
        axes.set_title(canvas.say(title), fontsize=8)
        rule(axes, lines=True)
        write = partial(axes.text, transform=axes.transAxes, ha="center", va="center", fontsize=7)
        write(-0.53 / (pitch - 0.75), 0.5, canvas.say(label), rotation=90)
        write(0.5, -0.26, "mm")
    return canvas


def _group(
    canvas: Canvas, axes: Axes, joint: Joint, forces: ArrayLike, centre: tuple[float, float] | None, title: Text
) -> None:
    """Draw the face of a joint, with the force on each connector and any centre of rotation."""
    assert joint.face
    face, points, forces = (
        np.array(joint.face),
        np.array([connector.at for connector in joint.connectors]),
        np.array(forces),
    )
    axes.add_patch(Rectangle(tuple(-face / 2), face[0], face[1], facecolor="#ececec", edgecolor=INK, linewidth=0.7))
    axes.plot(*points.T, "o", color=INK, markersize=3.5 if len(points) < 100 else 1)
    largest = float(np.linalg.norm(forces, axis=1).max())
    length = min(0.22 * face.max(), 0.9 * math.sqrt(face.prod() / len(points)))
    if largest:
        axes.quiver(
            *points.T,
            *(forces * length / largest).T,
            color=BLUE,
            angles="xy",
            scale_units="xy",
            scale=1,
            units="inches",
            width=0.016,
        )
    room = face / 2 + 1.1 * length
    note = canvas.say(Text("longest arrow {most} kN", most=figure(largest)))
    if centre and (np.abs(centre) < 1.5 * face.max()).all():
        room = np.maximum(room, 1.15 * np.abs(centre))
        axes.plot(*centre, "+", color=RED, markersize=11, markeredgewidth=1.8)
    if centre:
        note += "\n+ " + canvas.say(Text("centre of rotation")) + f" ({round(centre[0])}, {round(centre[1])})"
    axes.set(xlim=(-room[0], room[0]), ylim=(-room[1], room[1]), aspect="equal")
    axes.set_title(canvas.say(title), fontsize=8)
    axes.set_xlabel(note, fontsize=6.5)
    axes.tick_params(labelsize=6.5)
    axes.locator_params(nbins=4)


def _interaction(canvas: Canvas, axes: Axes, joint: Joint) -> None:
    """Draw the interaction diagram of a friction joint, with its load as a point."""
    interaction = joint.interaction
    assert interaction
    axes.fill_between([0, interaction.v0], [interaction.m0, 0], color=GREEN, alpha=0.15, linewidth=0)
    axes.plot([0, interaction.v0], [interaction.m0, 0], color=GREEN, label="V/V₀ + M/M₀ = 1")
    axes.plot(
        interaction.v,
        interaction.m,
        "o",
        color=BLUE if interaction.ratio <= 1 else RED,
        clip_on=False,
        label=canvas.say(Text("load")) + f": {interaction.ratio:.3f}",
    )
    axes.set(
        xlim=(0, 1.08 * max(interaction.v0, interaction.v, 1)),
        ylim=(0, 1.35 * max(interaction.m0, interaction.m, 1)),
        xlabel="V (kN)",
        ylabel="M (kN·m)",
    )
    axes.set_box_aspect(1)
    axes.legend(fontsize=6.5, loc="upper right")
    axes.tick_params(labelsize=6.5)


def joint_figure(joint: Joint, lang: str) -> Canvas:
    """Return the figure of a joint: the forces on its face by each method, or the forces along its row of dowels."""
    if joint.face is None:
        points = np.array([connector.at for connector in joint.connectors])
        position = np.linalg.norm(points - points[0], axis=1)
        return diagram_figure(
            [
                (
                    Text("Shear in each dowel"),
                    "kN",
                    position,
                    [connector.shear for connector in joint.connectors],
                    None,
                ),
                (
                    Text("Tension in each dowel"),
                    "kN",
                    position,
                    [connector.tension for connector in joint.connectors],
                    None,
                ),
            ],
            lang,
        )
    groups: list[tuple[ArrayLike, tuple[float, float] | None, Text]] = [
        (np.array([connector.force for connector in joint.connectors]), None, Text("Elastic forces"))
    ]
    for limit, title in (
        (joint.plastic, Text("Plastic limit, × {factor:.3f}")),
        (joint.nonlinear, Text("Slip law, × {factor:.3f}")),
    ):
        if limit:
            groups.append((limit.forces, limit.centre, title.filled(factor=limit.factor)))
    canvas = Canvas(2.8, lang)
    axes = canvas.grid(1, len(groups) + bool(joint.interaction))
    for plot, group in zip(axes, groups, strict=False):
        _group(canvas, plot, joint, *group)
    if joint.interaction:
        _interaction(canvas, axes[-1], joint)
    return canvas

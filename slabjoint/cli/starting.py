"""The new command: the starter model, or a model from a drawing in which nothing is guessed."""

import tomllib
from collections.abc import Sequence
from dataclasses import astuple, dataclass, replace
from pathlib import Path

import typer

from codes.check import Findings, ModelError
from codes.text import Text, join, text_in
from slabjoint.files import write_files
from slabjoint.language import in_language
from slabjoint.model.base import BLANK
from slabjoint.model.files import path_from, toml_value
from slabjoint.model.whole import Model


@dataclass(frozen=True)
class Plan:
    """The drawing, and the layers and the point that the user names in it."""

    file: Path | None
    slab: str | None
    inside: tuple[float, float] | None
    walls: tuple[str, ...]
    openings: tuple[str, ...]
    scale: float | None


@dataclass(frozen=True)
class Values:
    """What a plan does not show."""

    thickness: float | None
    edges: str | None
    wall_kind: str | None
    fc: float | None
    finishes: float | None
    use: str | None
    bars: str | None
    grade: str | None
    depth: float | None


# These let the drawing be read before the real values are known. They are never written.
_STAND_INS = Values(50, "free", "pinned", 21, 0, "dwelling", "D10@200", "SD295", 20)


def _line(key: str, value: object, comment: str = "") -> str:
    setting = f"{key} = {toml_value(BLANK if value is None else value)}"
    return join([f"{setting:<28} #", comment], " ") if comment else setting


def _model_text(plan: Plan, values: Values, file: str, lang: str = "en") -> str:
    def layer(name: str | None, inside: Sequence[float] | None = None) -> str:
        keys = {"file": file, "layer": name, "inside": inside and list(inside), "scale": plan.scale}
        return _line("dxf", {key: value for key, value in keys.items() if value is not None})

    lines = [
        join(["#", Text('A model from a drawing. Replace any "?", then run')], " "),
        "#   slabjoint check THIS-FILE --out report",
        join(["#", Text("and compare the report's picture of the drawing with what you meant.")], " "),
        join(["#", Text("Lengths are in mm, forces in kN, area loads in kN/m² and stresses in N/mm².")], " "),
        "format = 1",
        _line("title", Path(file).stem),
        "\n[concrete]",
        _line("fc", values.fc, text_in("comment", "design strength")),
        "\n[slab]",
        _line("thickness", values.thickness),
        layer(plan.slab, plan.inside),
        join(
            [
                "#",
                Text(
                    '"fixed", "pinned" or "fixed-or-pinned" all round; or "free", where only [[supports]] hold the '
                    "slab."
                ),
            ],
            " ",
        ),
        _line("edges", values.edges, text_in("comment", "fixity matters more than anything else")),
    ]
    for name in plan.walls:
        lines += [
            join(
                [
                    "\n[[supports]]                 #",
                    Text("a plan often shows the walls above: check that these stand below"),
                ],
                " ",
            )
        ]
        lines += [
            _line("name", name[:80]),
            _line("kind", values.wall_kind, text_in("comment", '"fixed" or "pinned"')),
            layer(name),
        ]
    for name in plan.openings:
        lines += [
            join(
                ["\n[[openings]]                 #", Text("to be cut; add existing = true if it is there already")], " "
            )
        ]
        lines += [_line("name", name[:80]), layer(name)]
    if not plan.openings:
        lines += [
            "\n# [[openings]]",
            '# name = "hatch"',
            join(["# rect = [x, y, width, height]   #", Text("in the drawing's mm")], " "),
        ]
    lines += [
        join(["\n[[loads]]                    #", Text("self-weight is added for you")], " "),
        _line("area", values.finishes, text_in("comment", "finishes")),
    ]
    lines += [
        "\n[[loads]]",
        _line("use", values.use, text_in("comment", '"dwelling", "office", "classroom", "shop" or "garage"')),
    ]
    lines += [
        join(["\n#", Text("One table for each face and direction. Remove one where there are no such bars.")], " ")
    ]
    for face in ("top", "bottom"):
        for direction in "xy":
            lines += ["[[bars]]", _line("face", face), _line("direction", direction)]
            lines += [
                _line("bars", values.bars, text_in("comment", 'such as "D10@200"')),
                _line("grade", values.grade, text_in("comment", 'such as "SD295"')),
            ]
            lines += [_line("depth", values.depth, text_in("comment", "effective depth")), ""]
    return "\n".join(in_language(line, lang) for line in lines)


def _try_out(plan: Plan, values: Values) -> list[str]:
    """Read the drawing as a check would, so that a wrong layer, point or value is refused now."""
    from slabjoint.convert.panel import PanelBuilder

    assert plan.file
    thick_enough = replace(_STAND_INS, thickness=max(50, 1.2 * (values.depth or 0)))
    pairs = zip(astuple(values), astuple(thick_enough), strict=True)
    filled = Values(*(stand_in if given is None else given for given, stand_in in pairs))
    findings = Findings()
    model = Model.from_dict(tomllib.loads(_model_text(plan, filled, plan.file.as_posix())))
    panel = PanelBuilder(model, findings).panel
    x0, y0, x1, y1 = panel.outline.bounds
    area = panel.outline.area / 1e6
    size = Text(
        "The slab measures {width:,.0f} × {height:,.0f} mm, and its outline encloses {area:.2f} m².",
        width=x1 - x0,
        height=y1 - y0,
        area=area,
    )
    notes = [*(reason.text for reason in findings.unchecked), *findings.warnings]
    return [size, *(join(["-", note], " ") for note in dict.fromkeys(notes))]


def new(file: Path, plan: Plan, values: Values, lang: str) -> None:
    """Write the model, and never over a file."""
    if file.exists():
        raise ModelError(Text("{file}: it exists already; choose another name", file=file))
    command = f"slabjoint check {file}" + " --lang ja" * (lang == "ja")
    if plan.file is None:
        if any(value not in (None, ()) for value in astuple(plan) + astuple(values)):
            raise ModelError(
                Text("these options describe a model from a drawing; add --from DRAWING, or leave them out")
            )
        write_files(
            {file: Path(__file__).parent.with_name("starter.ja.toml" if lang == "ja" else "starter.toml").read_bytes()}
        )
        typer.echo(in_language(Text("Wrote {file}. Edit it, then run: {command}", file=file, command=command), lang))
        return
    if values.wall_kind and not plan.walls:
        raise ModelError(Text("--wall-kind needs walls; add --walls LAYER"))
    notes = _try_out(plan, values)
    text = _model_text(plan, values, path_from(file.parent, plan.file), lang)
    write_files({file: text.encode()})
    if f'= "{BLANK}"' in text:
        wrote = Text('Wrote {file}. Replace each "?" in it, then run: {command}')
    else:
        wrote = Text("Wrote {file}. Look it over, then run: {command}")
    typer.echo(in_language(join([*notes, wrote.filled(file=file, command=command)], "\n"), lang))

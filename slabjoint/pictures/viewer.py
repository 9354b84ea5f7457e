"""Fields to explore: in a pyvista window, or as a 3D scene for a browser."""

import html
import os
import subprocess
import sys
from collections.abc import Callable

import numpy as np

from codes.check import ModelError, Unavailable
from codes.text import Text, figure, text_in
from slabjoint.analysis.solved import Solved
from slabjoint.language import in_language
from slabjoint.model.base import suggestion
from slabjoint.pictures import fonts
from slabjoint.pictures.fields import colour_scale, magnification
from slabjoint.results.fields import Fields, describe

_AFTER, _BEFORE = text_in("stage", "after"), text_in("stage", "before")
_KEYS = Text("←/→ field    ↑/↓ stage    drag to turn    q to close")
_SINGULAR = Text("near a singular point: not a design value")


def _in_plane(case: str) -> Text:
    return Text("in plane: {name}", name=case)


def _all_scenes(solved: Solved) -> dict[str, Fields]:
    """Return the fields of each stage and of each in-plane case, by the name of its scene."""
    result = solved.result
    scenes: dict[str, Fields] = {}
    if result.slab:
        scenes[_AFTER] = solved.fields("after")
        if result.slab.before:
            scenes[_BEFORE] = solved.fields("before")
    for name in result.inplane:
        scenes[_in_plane(name)] = solved.fields(case=name)
    if not scenes:
        raise ModelError(
            Text("slab: there is none, so there is nothing to view; use slabjoint check --out for pictures of joints")
        )
    return scenes


def _chosen_scene(scenes: list[str], wanted: str, cases: list[str]) -> str:
    """Return the scene of a stage or an in-plane case. The default, "after", falls back to the first scene."""
    for name in scenes:
        if name in (wanted, _in_plane(wanted)):
            return name
    if wanted == "after":
        return scenes[0]
    known = [*(name for name in (_AFTER, _BEFORE) if name in scenes), *cases]
    raise ModelError(
        Text("there is no stage or case '{name}'; {remedy}", name=wanted, remedy=suggestion(wanted, known))
    )


class Scenes:
    """The stages and in-plane cases of a result, and which of them and of their fields is chosen."""

    def __init__(self, solved: Solved, scene: str, field: str | None, lang: str = "en") -> None:
        result = solved.result
        self.lang = lang
        self.title = result.title
        self.all = _all_scenes(solved)
        self.scene = _chosen_scene(list(self.all), scene, list(result.inplane))
        if field and field not in self.names():
            raise ModelError(
                Text(
                    "--field: there is no field '{field}' here; {remedy}",
                    field=field,
                    remedy=suggestion(field, self.names()),
                )
            )
        self.field = field or self.names()[0]

    def say(self, text: str) -> str:
        """Return some wording, or the name of a scene, in the chosen language."""
        return in_language(text, self.lang)

    def names(self, scene: str | None = None) -> list[str]:
        """Return the names of the fields that can be shown in a scene, which is by default the chosen one."""
        return [name for name in self.all[scene or self.scene].values if name != "angle"]

    def scale(self, scene: str, field: str) -> tuple[str, tuple[float, float]]:
        """Return the colour map and the limits of a field. The stages before and after the work share them."""
        return colour_scale(
            [
                (fields, field)
                for name, fields in self.all.items()
                if field in fields.values and (name == scene or "w" in fields.values)
            ]
        )

    def points(self, scene: str) -> np.ndarray:
        """Return the points (n, 3) of a scene, with any deflection magnified as their height."""
        fields = self.all[scene]
        if "w" in fields.values:
            height = -magnification(self.all[_AFTER]) * fields["w"]
        else:
            height = np.zeros(len(fields.points))
        return np.column_stack([fields.points, height])


class Window:
    """A pyvista window in which the arrow keys choose the field and the scene, and the pointer reads values."""

    def __init__(self, scenes: Scenes) -> None:
        import pyvista
        from vtkmodules.vtkRenderingCore import vtkCellPicker

        self.scenes, self.readout = scenes, ""
        self.plotter = pyvista.Plotter(title="slabjoint", window_size=[1200, 760], theme=pyvista.themes.DocumentTheme())
        self._picker = vtkCellPicker()
        self._picker.SetTolerance(1e-6)
        self._origin = np.append(scenes.all[scenes.scene].points.min(axis=0), 0)
        for key, field, scene in (("Right", 1, 0), ("Left", -1, 0), ("Down", 0, 1), ("Up", 0, -1)):
            self.plotter.clear_events_for_key(key)
            self.plotter.add_key_event(key, self._stepper(field, scene))
        self.plotter.iren.add_observer("MouseMoveEvent", self._hover)
        self._write("keys", scenes.say(_KEYS), "lower_left")
        self._show()
        self.plotter.view_vector((-0.25, -1, 1.1), viewup=(0, 0, 1))

    def _write(self, name: str, text: str, corner: str) -> None:
        """Write text in a corner of the window, in place of any earlier text of the same name."""
        # VTK reads text between dollar signs as mathematics, and a bar as a column break.
        text = text.replace("$", "＄").replace("|", "｜")
        self.plotter.add_text(text, position=corner, font_size=11, name=name, font_file=str(fonts.JAPANESE))

    def _stepper(self, field: int, scene: int) -> Callable[[], None]:
        """Return the action of a key, which moves by so many fields and so many scenes."""

        def step() -> None:
            scenes, order = self.scenes, list(self.scenes.all)
            scenes.scene = order[(order.index(scenes.scene) + scene) % len(order)]
            names = scenes.names()
            scenes.field = (
                names[(names.index(scenes.field) + field) % len(names)] if scenes.field in names else names[0]
            )
            self._show()

        return step

    def _show(self) -> None:
        """Draw the chosen field of the chosen scene."""
        scenes, plotter = self.scenes, self.plotter
        mesh = scenes.all[scenes.scene].mesh()
        mesh.points = scenes.points(scenes.scene) - self._origin
        (colours, limits), (title, unit) = scenes.scale(scenes.scene, scenes.field), describe(scenes.field)
        if plotter.scalar_bars:
            plotter.remove_scalar_bar()
        bar = {
            "title": " ",
            "vertical": True,
            "position_x": 0.9,
            "position_y": 0.2,
            "height": 0.6,
            "width": 0.05,
            "fmt": "%.3g",
        }
        plotter.add_mesh(
            mesh,
            scalars=scenes.field,
            cmap=colours,
            clim=limits,
            name="slab",
            lighting=False,
            scalar_bar_args=bar,
            reset_camera=False,
        )
        rim = mesh.clean(tolerance=1e-7, absolute=False).extract_feature_edges(
            feature_edges=False, manifold_edges=False, non_manifold_edges=False
        )
        plotter.add_mesh(rim, color="#222222", line_width=2, name="rim", pickable=False, reset_camera=False)
        shown = f"{scenes.say(title)}{f' ({unit})' if unit else ''}, {scenes.say(scenes.scene)}"
        self._write("title", f"{scenes.title}\n{shown}", "upper_left")
        self._hover()

    def _hover(self, *event: object) -> None:
        """Show the value of the field under the pointer."""
        column, row = self.plotter.iren.get_event_position()
        self._picker.Pick(column, row, 0, self.plotter.renderer)
        self.readout = ""
        if self._picker.GetCellId() >= 0:
            fields, name = self.scenes.all[self.scenes.scene], self.scenes.field
            corners, (r, s, _) = fields.triangles[self._picker.GetCellId()], self._picker.GetPCoords()
            weights = np.array([1 - r - s, r, s])
            x, y = weights @ fields.points[corners]
            self.readout = (
                f"({x:.0f}, {y:.0f})  {name} = {figure(weights @ fields[name][corners])} {fields.units[name]}"
            )
            if name not in ("w", "u", "v") and not fields._calm[corners].all():
                self.readout += "\n" + self.scenes.say(_SINGULAR)
        self._write("value", self.readout or " ", "upper_right")


def _has_opengl() -> bool:
    """Return whether OpenGL works. It is tried in another process, because VTK can abort where there is none."""
    trial = (
        "import pyvista; plotter = pyvista.Plotter(off_screen=True); plotter.show(auto_close=False); "
        "raise SystemExit(not plotter.render_window.SupportsOpenGL())"
    )
    try:
        return not subprocess.run([sys.executable, "-P", "-c", trial], capture_output=True, timeout=120).returncode
    except (OSError, subprocess.TimeoutExpired):
        return False


def show(scenes: Scenes) -> None:
    """Open a window on the scenes, or raise Unavailable if this machine cannot."""
    if sys.platform == "linux" and not os.environ.get("DISPLAY"):
        raise Unavailable(
            Text("there is no display for a window; save a scene with --html FILE and open it in a browser")
        )
    if not _has_opengl():
        raise Unavailable(
            Text(
                "there is no OpenGL for a window; use --html FILE, or update the graphics driver (on Linux, "
                "install libgl1-mesa-dri)"
            )
        )
    Window(scenes).plotter.show()


def scene_html(scenes: Scenes) -> bytes:
    """Return one HTML page that needs no network, with a menu of every scene and field."""
    import plotly.graph_objects as graphs
    from matplotlib import colormaps
    from matplotlib.colors import to_hex

    traces, buttons, chosen = [], list[dict[str, object]](), 0
    for index, (scene, fields) in enumerate(scenes.all.items()):
        x, y, z = scenes.points(scene).T
        i, j, k = fields.triangles.T.astype(np.int32)
        traces.append(
            graphs.Mesh3d(
                x=x,
                y=y,
                z=z.astype(np.float32),
                i=i,
                j=j,
                k=k,
                visible=scene == scenes.scene,
                lighting={"ambient": 0.85, "diffuse": 0.25, "specular": 0},
            )
        )
        for name in scenes.names(scene):
            (colours, (low, high)), (title, unit) = scenes.scale(scene, name), describe(name)
            style = {
                "intensity": [float(f"{value:.4g}") for value in fields[name].tolist()],
                "cmin": low,
                "cmax": high,
                "colorscale": [[s, to_hex(colormaps[colours](s))] for s in np.linspace(0, 1, 11).tolist()],
                "colorbar": {"title": {"text": unit}},
                "hovertemplate": f"(%{{x:.0f}}, %{{y:.0f}})<br>{name} = %{{intensity:.4g}} {unit}<extra></extra>",
            }
            if (scene, name) == (scenes.scene, scenes.field):
                traces[-1].update(style)
                chosen = len(buttons)
            change = {key: [value] for key, value in style.items()} | {
                "visible": [n == index for n in range(len(scenes.all))]
            }
            buttons.append(
                {
                    "label": html.escape(f"{scenes.say(scene)}: {scenes.say(title)}", quote=False),
                    "method": "restyle",
                    "args": [change],
                }
            )
    layout = {
        "title": {"text": html.escape(scenes.title, quote=False), "x": 0.5},
        "scene": {
            "aspectmode": "data",
            "zaxis": {"visible": False},
            "xaxis": {"title": {"text": "x (mm)"}},
            "yaxis": {"title": {"text": "y (mm)"}},
            "camera": {"eye": {"x": -0.9, "y": -3.2, "z": 2.6}},
        },
        "updatemenus": [{"buttons": buttons, "active": chosen, "x": 0, "xanchor": "left", "y": 1}],
        "margin": {"l": 10, "r": 10, "t": 50, "b": 10},
        "template": "plotly_white",
    }
    page = graphs.Figure(traces, layout).to_html(include_plotlyjs=True, config={"displaylogo": False})
    return page.replace("<head>", '<head><title>slabjoint</title><link rel="icon" href="data:,">', 1).encode()

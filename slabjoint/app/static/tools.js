// The tools: what each draws or picks, and the bar and the hint that go with them.

import { fit, scene, setScene, setTool, zoom } from "./camera.js";
import { toast } from "./dialogs.js";
import { button, byId, fill, h, icon, iconButton, options, t, tIn } from "./dom.js";
import { current } from "./live.js";
import { BLANK } from "./schema.js";
import { freeName, startSlab } from "./starters.js";
import { append, emit, get, listed, on, remove, state } from "./store.js";
import { drawing, under } from "./under.js";

const likeFirstBars = () => {
  const { bars = "D10@200", grade = "SD295", depth = BLANK } = listed(get(["bars"]))[0] ?? {};
  return { face: "top", direction: "x", bars, grade, depth };
};

/** Those that add an item: its table, the key of its shape, and its other values. */
export const MAKERS = {
  opening: ["openings", "rect", () => ({ name: freeName("openings", "O") })],
  core: ["openings", "circle", () => ({ name: freeName("openings", "O") })],
  wall: ["supports", "line", () => ({ name: freeName("supports", "W"), kind: "pinned" })],
  beam: ["beams", "line", () => ({ name: freeName("beams", "B"), section: "H-200x100x5.5x8", new: true })],
  column: ["supports", "at", () => ({ name: freeName("supports", "C"), kind: "pinned", size: 400 })],
  fibre: ["fibres", "line", () => ({
    name: freeName("fibres", "F"),
    face: "bottom",
    width: 500,
    thickness: 0.167,
    modulus: 230000,
    strength: 3400,
  })],
  bars: ["bars", "rect", likeFirstBars],
  zone: ["zones", "rect", () => ({ thickness: get(["slab", "thickness"]) ?? BLANK })],
};

const names = () => ({
  select: t("Select"),
  opening: t("Opening"),
  core: t("Core"),
  wall: tIn("page", "Wall"),
  beam: t("Beam"),
  column: t("Column"),
  fibre: tIn("page", "Fibre"),
  bars: tIn("page", "Bars"),
  zone: t("Zone"),
  outline: t("Outline"),
  bay: t("Pick bay"),
  walls: t("Pick walls"),
  scale: t("Scale"),
});

function hint() {
  if (under.reading.size) return t("Reading the drawing…");
  const hints = {
    rect: t("Drag from corner to corner, or click for a common size."),
    circle: t("Drag from the centre, or click for a common size."),
    line: t("Drag, or click each end."),
    at: t("Click its centre."),
    outline: t("Click each corner of the slab, and then the first again."),
    bay: t("Click inside the bay. Hide a layer that gets in the way."),
    walls: t("Click a wall that stands below the slab. Its whole layer supports."),
    scale: t("Click two points whose distance you know."),
  };
  if (scene.tool === "select" && state.doc.under.scan?.scaled === false) {
    return t("The scan is not to scale yet: use Scale.");
  }
  if (scene.tool === "select" && current()?.pinned && !scene.map) {
    return t("The field is for pinned edges. The checks cover fixed ones too.");
  }
  return hints[MAKERS[scene.tool]?.[1] ?? scene.tool];
}

export function make(tool, shape, how) {
  const [table, key, values] = MAKERS[tool];
  append(table, { ...values(), [key]: shape }, how);
}

export async function pickBay(region) {
  const dxf = { ...drawing(), layer: region.layer.name, inside: region.inside };
  if (await startSlab({ dxf })) setTool("walls");
}

/** A second click takes the layer away again. */
export function pickWalls({ name }) {
  const file = drawing();
  const known = listed(get(["supports"])).findIndex((each) => each?.dxf?.file === file.file && each.dxf.layer === name);
  if (known >= 0) return remove(["supports", known]);
  append("supports", { name: freeName("supports", "W"), kind: "pinned", dxf: { ...file, layer: name } });
  toast(t("The walls on '{name}' support the slab, pinned.", { name }));
}

export async function closeOutline() {
  const ring = scene.pending;
  if (ring.length < 3) return;
  const level = ring.every(([x, y], i) => x === ring.at(i - 1)[0] || y === ring.at(i - 1)[1]);
  const [xs, ys] = [0, 1].map((axis) => ring.map((point) => point[axis]));
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  const shape = level && ring.length === 4
    ? { rect: [x, y, Math.max(...xs) - x, Math.max(...ys) - y] }
    : { polygon: ring };
  if (await startSlab(shape)) setTool("select");
}

function showSheet(sheet) {
  setTool("select");
  setScene({ sheet });
  emit("tool");
}

function render() {
  if (!state.doc) return;
  const slab = Boolean(state.doc.data.slab);
  const offered = [
    "select",
    ...Object.keys(MAKERS),
    "outline",
    ...(under.layers.length ? ["bay", "walls"] : []),
    ...(state.doc.under.scan ? ["scale"] : []),
  ];
  const tool = (name) =>
    button([icon(name), h("span", {}, names()[name])], () => {
      setTool(name);
      byId("plan").focus();
    }, {
      class: "tool",
      "aria-pressed": scene.tool === name && !scene.sheet,
      disabled: !slab && (name in MAKERS || name === "walls"),
    });
  const sheet = button([icon("joint"), h("span", {}, t("Sheets"))], () => showSheet(!scene.sheet), {
    class: "tool last",
    "aria-pressed": scene.sheet,
  });
  fill(byId("tools"), offered.map(tool), sheet);
  const said = !scene.sheet && hint();
  const done = scene.tool === "walls" && button(t("Done"), () => setTool("select"), { class: "primary" });
  fill(byId("hint"), said && h("div", {}, said, done));
}

/** The controls of the view, which stand beside the legend. */
export const viewControls = () =>
  h(
    "div",
    { class: "view" },
    h(
      "select",
      {
        "aria-label": t("Snap"),
        title: t("Snap. Hold Alt to leave it off."),
        onchange: ({ target }) => setScene({ step: Number(target.value) }),
      },
      options([1, 10, 50, 100].map((step) => [step, t("Snap {step}", { step })]), scene.step),
    ),
    iconButton("minus", t("Zoom out"), () => zoom(0.8)),
    iconButton("plus", t("Zoom in"), () => zoom(1.25)),
    iconButton("fit", t("Fit"), fit),
  );

on("tool language answer", () => !state.dragging && render());
on("open", () => {
  setScene({ check: null, map: null, pointer: null });
  setTool("select");
  fit();
});

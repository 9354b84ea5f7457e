// What lies under the plan: a drawing's layers and a scan, with the panel that sets them.

import { call } from "./api.js";
import { camera, fit, scene, setTool, toScreen } from "./camera.js";
import { ask, chooseFile, failed } from "./dialogs.js";
import { button, byId, fill, h, iconButton, numberOrText, say, t } from "./dom.js";
import { keep } from "./filing.js";
import { distanceToLine, drawn, inRing } from "./items.js";
import { canonical, drawingsOf, edit, emit, on, state } from "./store.js";

export const DRAWINGS = ".dxf,.jww";
export const SCANS = ".pdf,.png,.jpg,.jpeg,.tif,.tiff";
export const under = { layers: [], image: null, pages: 1, reading: new Set() };
const asked = {};
let unfolded = false;
let picked = false;

/** The one that the user laid there, or else the first that the model names. */
export function drawing() {
  const chosen = state.doc.under.drawing;
  const named = drawingsOf().find((each) => !chosen || each.file === chosen.file);
  const { file, scale } = named ?? chosen ?? {};
  return file ? { file, ...(Number.isFinite(scale) ? { scale } : {}) } : null;
}

export const shownLayers = () => under.layers.filter((layer) => layer.shown);

function changed() {
  renderPanel();
  emit("scene");
  emit("tool");
}

/** Asks again only when the question has changed, and drops an answer to an earlier one. */
async function follow(name, question, values, take) {
  const key = question ? `${state.epoch} ${canonical(question)}` : null;
  if (asked[name] === key) return;
  asked[name] = key;
  if (question && name !== "shapes") under.reading.add(name);
  const answer = question ? await call(name, values) : {};
  if (asked[name] !== key) return;
  await take(answer);
  if (asked[name] === key) under.reading.delete(name);
  changed();
}

function refresh() {
  const { data, under: { scan } } = state.doc;
  const file = drawing();
  const tables = Object.entries(data).map(([table, value]) => [table, [value].flat().map((item) => item?.dxf)]);
  const question = drawingsOf().length > 0 && [data.slab, tables.filter(([, all]) => all.some(Boolean))];
  follow("shapes", question, { data }, ({ shapes = {} }) => Object.assign(drawn, { shapes, from: data }));

  follow("drawing", file, file, (answer) => {
    // A drawing that the model names has its fault shown at its field.
    if (!drawingsOf().length) failed(answer);
    Object.assign(under, { layers: answer.layers ?? [] });
  });
  const page = scan && { file: scan.file, page: scan.page };
  follow("scan", page, page, async (answer) => {
    const image = !failed(answer) && answer.png ? h("img", { src: `data:image/png;base64,${answer.png}` }) : null;
    await image?.decode();
    Object.assign(under, { image, pages: answer.pages ?? 1 });
  });
}

function setUnder(changes) {
  state.doc.under = JSON.parse(JSON.stringify({ ...state.doc.under, ...changes }));
  keep();
  refresh();
  changed();
}

/** Lays a drawing or a scan of the job's folder under the plan, and takes up the tool that comes next. */
export function lay(file) {
  unfolded = !state.doc.data.slab;
  const isDrawing = /\.(dxf|jww)$/i.test(file);
  setUnder(isDrawing ? { drawing: { file } } : { scan: { file, page: 1, x: 0, y: 0, mm: 4, angle: 0, scaled: false } });
  setTool(isDrawing ? (state.doc.data.slab ? "select" : "bay") : "scale");
  fit();
}

/** The corners of the scan. (x, y) is its lower left one, and `mm` the size of a pixel. */
export function scanCorners() {
  if (!under.image || !state.doc.under.scan) return [];
  const { x, y, mm, angle } = state.doc.under.scan;
  const [c, s] = [mm * Math.cos(angle), mm * Math.sin(angle)];
  const { width, height } = under.image;
  return [[0, 0], [width, 0], [width, height], [0, height]].map(([u, v]) => [x + c * u - s * v, y + s * u + c * v]);
}

export async function scaleScan([x0, y0], [x1, y1]) {
  const given = await ask({
    title: t("Scale the scan"),
    fields: [
      { name: "length", label: t("Between the two points"), value: "", unit: "mm", least: 10 },
      { name: "x", label: t("x of the first point"), value: 0, unit: "mm" },
      { name: "y", label: t("y of the first point"), value: 0, unit: "mm" },
      { name: "level", label: t("They lie along x or y"), value: true },
    ],
  });
  if (!given) return setTool("scale");
  const { scan } = state.doc.under;
  const by = given.length / Math.hypot(x1 - x0, y1 - y0);
  const slope = Math.atan2(y1 - y0, x1 - x0);
  const turn = given.level ? Math.round(slope / (Math.PI / 2)) * (Math.PI / 2) - slope : 0;
  const [c, s, u, v] = [by * Math.cos(turn), by * Math.sin(turn), scan.x - x0, scan.y - y0];
  const placed = { x: given.x + c * u - s * v, y: given.y + s * u + c * v, mm: scan.mm * by, angle: scan.angle + turn };
  setUnder({ scan: { ...scan, ...placed, scaled: true } });
  setTool(state.doc.data.slab ? "select" : "outline");
  fit();
}

/** The smallest region round a point, on any layer that shows. */
export function regionAt(point) {
  const all = shownLayers().flatMap((layer) => layer.regions.map((region) => ({ ...region, layer })));
  const holds = ({ rings: [outline, ...holes] }) =>
    inRing(point, outline) && !holes.some((hole) => inRing(point, hole));
  return all.filter(holds).sort((a, b) => a.area - b.area)[0] ?? null;
}

/** The layer of the line that is nearest to a point. */
export function layerAt(point) {
  const gap = (layer) => layer.lines.reduce((least, line) => Math.min(least, distanceToLine(point, line)), Infinity);
  const [nearest] = shownLayers().map((layer) => ({ layer, gap: gap(layer) })).sort((a, b) => a.gap - b.gap);
  return nearest && nearest.gap * camera.scale < 10 ? { layer: nearest.layer } : null;
}

export function paintScan(context) {
  const corners = scanCorners().map(toScreen);
  if (!corners.length) return;
  const { width, height } = under.image;
  const [[x0, y0], , [x2, y2], [x3, y3]] = corners;
  context.save();
  Object.assign(context, { globalAlpha: 0.55, globalCompositeOperation: "multiply" });
  context.transform((x2 - x3) / width, (y2 - y3) / width, (x0 - x3) / height, (y0 - y3) / height, x3, y3);
  context.drawImage(under.image, 0, 0);
  context.restore();
}

export function paintDrawing(context) {
  const picking = ["bay", "walls"].includes(scene.tool);
  for (const layer of shownLayers()) {
    const lit = scene.tool === "walls" && scene.candidate?.layer === layer;
    context.strokeStyle = lit ? "#1f6f8b" : picking ? "#4b5b68" : "#4b5b6855";
    context.lineWidth = lit ? 3 : 1;
    context.beginPath();
    for (const line of layer.lines) line.forEach((point, i) => context[i ? "lineTo" : "moveTo"](...toScreen(point)));
    context.stroke();
  }
}

function setScale(file, typed) {
  const number = numberOrText(typed);
  const scale = number > 0 ? number : undefined;
  edit((data) =>
    drawingsOf(data).filter((each) => each.file === file).forEach((each) =>
      scale ? (each.scale = scale) : delete each.scale
    )
  );
  setUnder({ drawing: { file, scale } });
  fit();
}

function renderPanel() {
  if (!state.doc) return;
  const { scan, drawing: chosen } = state.doc.under;
  const file = drawing();
  const heading = (name, drop) => h("header", {}, h("b", {}, name), drop && iconButton("close", t("Take away"), drop));
  const number = (label, value, then) =>
    h("label", {}, label, h("input", { value, "aria-label": label, onchange: ({ target }) => then(target.value) }));
  const toggle = (layer) => {
    const onchange = () => {
      layer.shown = !layer.shown;
      emit("scene");
    };
    const box = h("input", { type: "checkbox", checked: layer.shown, onchange });
    return [h("label", {}, box, layer.name), layer.fault && h("p", { class: "fault" }, say(layer.fault))];
  };
  const turnPage = (typed) => {
    const page = Math.max(1, Math.min(under.pages, Math.round(numberOrText(typed)) || 1));
    setUnder({ scan: { ...scan, page, scaled: false } });
    setTool("scale");
  };
  const panel = h(
    "details",
    { open: unfolded, ontoggle: () => (unfolded = panel.open) },
    h("summary", {}, t("Underlay")),
    file && [
      heading(file.file, chosen && (() => setUnder({ drawing: undefined }))),
      under.layers.map(toggle),
      number(t("mm in one unit"), file.scale ?? "", (typed) => setScale(file.file, typed)),
    ],
    scan && [
      heading(scan.file, () => setUnder({ scan: undefined })),
      under.pages > 1 && number(t("Page, of {pages}", { pages: under.pages }), scan.page, turnPage),
    ],
    button(t("Drawing, scan or PDF…"), () => chooseFile(`${DRAWINGS},${SCANS}`, lay)),
  );
  fill(byId("under"), panel);
}

on("open", () => {
  Object.assign(under, { layers: [], image: null });
  Object.assign(drawn, { shapes: {}, from: null });
  Object.assign(asked, { shapes: "", drawing: "", scan: "" });
  unfolded = false;
});
on("data", () => !state.dragging && refresh());
on("language", renderPanel);
// Once the picking is done, the panel gets out of the way.
on("tool", () => {
  if (picked !== (picked = scene.tool === "walls") && !picked) byId("under").firstChild?.removeAttribute("open");
});

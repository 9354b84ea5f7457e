// Draws the plan: the field and the underlay on a canvas, and the model and its results over them.

import { camera, frame, measure, scene, size, toModel, toScreen } from "./camera.js";
import { drawDimensions } from "./dimensions.js";
import { byId, figure, fill, h, say, svg, tIn } from "./dom.js";
import { paintField, shownField, valueAt } from "./field.js";
import { boundsOf, handles, itemAt, items, points, ringOf } from "./items.js";
import { current, live, provisional } from "./live.js";
import { summary, tableOf } from "./schema.js";
import { isTable, listed, on, same, startsWith, state } from "./store.js";
import { paintDrawing, paintScan, scanCorners, shownLayers } from "./under.js";

const plan = byId("plan");
const [canvas, overlay] = plan.children;
let asked = false;
let framed = "";

const trace = (points) => "M" + points.map((point) => toScreen(point).map((x) => x.toFixed(1))).join("L");
const area = (rings) => rings.map((ring) => trace(ring) + "Z").join("");
const pixels = (mm, least) => Math.max(least, (Number(mm) || 0) * camera.scale);

function label(text, [u, v], kind = "") {
  return svg("text", { x: u, y: v, class: kind }, text);
}

function paintPaper(context) {
  const [[x0, y1], [x1, y0]] = [toModel([0, 0]), toModel(size())];
  const step = [100, 500, 1000, 5000, 50000, 5e5].find((mm) => mm * camera.scale > 24);
  context.fillStyle = "#c5ced4";
  for (let x = Math.ceil(x0 / step) * step; x < x1; x += step) {
    for (let y = Math.ceil(y0 / step) * step; y < y1; y += step) {
      const [u, v] = toScreen([x, y]);
      context.fillRect(Math.round(u) - 1, Math.round(v) - 1, 1.5, 1.5);
    }
  }
}

function gridLines() {
  const { grid } = state.doc.data;
  const [width, height] = size();
  return ["x", "y"].flatMap((axis) =>
    Object.entries(isTable(grid?.[axis]) ? grid[axis] : {}).filter(([, at]) => Number.isFinite(at)).map(
      ([name, at]) => {
        const [u, v] = toScreen([at, at]);
        const d = axis === "x" ? `M${u} 0V${height - 26}` : `M30 ${v}H${width}`;
        return [svg("path", { d, class: "grid" }), label(name, axis === "x" ? [u, height - 14] : [16, v], "faint")];
      },
    )
  );
}

/** Each side in the manner of its support. */
function sides({ rings: [ring], value: { edges } }) {
  return ring.map((from, i) => {
    const edge = Array.isArray(edges) ? edges[edges.length === 1 ? 0 : i] : edges;
    const kind = isTable(edge) ? "pinned" : ["fixed", "pinned", "fixed-or-pinned", "symmetry"].find((x) => x === edge);
    const to = ring[(i + 1) % ring.length];
    const [u, v] = toScreen([(from[0] + to[0]) / 2, (from[1] + to[1]) / 2]);
    const numbered = Array.isArray(edges) && same(state.selection, ["slab"]);
    return [
      svg("path", { d: trace([from, to]), class: `side ${kind ?? "free"}`, "clip-path": "url(#outside)" }),
      numbered && label(i + 1, [u + 14, v - 14]),
    ];
  });
}

function post({ at, value, table }) {
  const [u, v] = toScreen(at);
  const [width, height] = [value.size, value.size].flat().slice(0, 2).map((mm) => pixels(mm, 10));
  if (table === "supports" && value.size) {
    return svg("rect", { x: u - width / 2, y: v - height / 2, width, height, class: "body" });
  }
  return svg("circle", { cx: u, cy: v, r: pixels(value.diameter, 10) / 2, class: "body" });
}

function drawItem(item, faults) {
  const { table, value, path, box } = item;
  const parts = [];
  if (item.rings) {
    parts.push(
      svg("path", { d: area(item.rings), class: "body" }),
      svg("path", { d: area(item.rings), class: "grip" }),
    );
  }
  if (table === "slab") {
    const [u, v] = toScreen([box[2], box[1]]);
    const extent = `${figure(box[2] - box[0], 6)} × ${figure(box[3] - box[1], 6)} mm`;
    parts.push(
      svg("path", { d: area(item.rings.slice(1)), class: "hole" }),
      // Supports are drawn outside the slab, so that they hide none of the field.
      svg(
        "clipPath",
        { id: "outside" },
        svg("path", { d: `M0 0H9999V9999H0Z${area([item.rings[0]])}`, "clip-rule": "evenodd" }),
      ),
      sides(item),
      label(extent, [u, v + 20], "faint end"),
    );
  }
  if (table === "openings" && item.key === "rect") {
    const [a, b, c, d] = item.rings[0];
    parts.push(svg("path", { d: trace([a, c]) + trace([b, d]), class: "cross" }));
  }
  if (item.lines) {
    const d = item.lines.map(trace).join("");
    const style = ["beams", "fibres"].includes(table) ? { strokeWidth: pixels(value.width, 7) } : {};
    parts.push(svg("path", { d, class: "line", style }), svg("path", { d, class: "grip" }));
  }
  if (item.at) parts.push(post(item));
  const chosen = same(path, state.selection);
  if (
    table !== "slab" && (table !== "bars" || chosen) && !(item.key === "dxf" && item.lines) && (!chosen || item.rings)
  ) {
    const [u, v] = toScreen([(box[0] + box[2]) / 2, (box[1] + box[3]) / 2]);
    const [wide, high] = [box[2] - box[0], box[3] - box[1]].map((mm) => mm * camera.scale);
    const name = summary(tableOf(table), value, path[1]).slice(0, 24);
    const inside = item.rings && wide > 8 * name.length && high > 18;
    // Zones often share an outline, so each table's names take a row of their own.
    const lift = !inside
      ? (item.rings ? high : item.at ? pixels([value.size ?? value.diameter].flat().at(-1), 0) : 0) / 2 + 13
      : table === "openings"
      ? 0
      : high / 2 - 11 - 13 * (path[1] % 4);
    if (inside || !chosen) parts.push(label(name, [u, v - lift], "name"));
  }
  const wrong = faults.some((fault) => [fault.path, ...fault.items].some((each) => startsWith(each, path)));
  const flags = { chosen, wrong, new: value.new, existing: value.existing, pinned: value.kind !== "fixed" };
  const classes = [`on-${table}`, ...Object.keys(flags).filter((flag) => flags[flag])].join(" ");
  return svg("g", { class: classes, "data-item": JSON.stringify(path) }, parts);
}

function drawHandles(item) {
  return handles(item).map(({ at, cursor }, i) => {
    const [u, v] = toScreen(at);
    return svg("rect", {
      x: u - 4.5,
      y: v - 4.5,
      width: 9,
      height: 9,
      class: "handle",
      style: { cursor },
      "data-handle": i,
    });
  });
}

function pin(at, text, kind) {
  const [u, v] = toScreen(at);
  return svg(
    "g",
    { class: `pin ${kind}`, transform: `translate(${u} ${v})` },
    svg("circle", { r: 5 }),
    svg("path", { d: "M0-6l-5-6h-16a4 4 0 0 1-4-4v-12a4 4 0 0 1 4-4h42a4 4 0 0 1 4 4v12a4 4 0 0 1-4 4H5z" }),
    label(text, [0, -21.5]),
  );
}

function drawResults(answer) {
  if (!answer?.checks || live.view === "before") return [];
  const check = answer.checks.find((each) => each.id === scene.check) ?? answer.checks[0];
  const dowels = Object.values(answer.joints).filter((joint) => !joint.face).flatMap((joint) => joint.connectors);
  return [
    svg("path", { d: answer.trim.map(trace).join(""), class: "trim" }),
    dowels.map(({ at }) => svg("circle", { cx: toScreen(at)[0], cy: toScreen(at)[1], r: 2.5, class: "dowel" })),
    check?.at && !scene.map && pin(check.at, check.shown, check.ok ? "ok" : "ng"),
  ];
}

/** A square at the centre of each place that the opening was tried in. */
function drawMap({ positions, size: [width, height], step }) {
  return positions.map((each, i) => {
    if (each.status === "outside") return null;
    const side = 0.86 * step;
    const ring = ringOf([each.at[0] + (width - side) / 2, each.at[1] + (height - side) / 2, side, side]);
    const kind = each.status === "ok" ? (each.permitted ? "ok" : "ok barred") : each.status === "ng" ? "ng" : "none";
    const title = svg("title", {}, `${say(each.word)} ${each.shown}`);
    const middle = toScreen([each.at[0] + width / 2, each.at[1] + height / 2]);
    return [
      svg("path", { d: area([ring]), class: `cell ${kind}`, "data-cell": i }, title),
      side * camera.scale > 32 && label(each.shown, middle, "ratio"),
    ];
  });
}

/** The walls and the loaded lines of the in-plane case that is selected or shown. */
function drawPlaneCase() {
  const wanted = (each, i) => same(state.selection, ["inplane", i]) || live.view === `case ${each?.name}`;
  const lines = (all, key) =>
    listed(all).map((each) => each?.[key]).filter((line) => points(line, 2)).map(trace).join("");
  return listed(state.doc.data.inplane).filter(wanted).map((each) => [
    svg("path", { d: lines(each?.supports, "line"), class: "plane-wall" }),
    svg("path", { d: lines(each?.loads, "along"), class: "plane-load" }),
  ]);
}

function drawTool() {
  const [width, height] = size();
  const [u, v] = toScreen(scene.guides.map((at) => at ?? 0));
  const { pending, pointer, candidate } = scene;
  return [
    scene.guides[0] !== null && svg("path", { d: `M${u} 0V${height}`, class: "guide" }),
    scene.guides[1] !== null && svg("path", { d: `M0 ${v}H${width}`, class: "guide" }),
    candidate?.rings && svg("path", { d: area(candidate.rings), class: "candidate" }),
    pending.length > 0 && svg("path", { d: trace([...pending, pointer ?? pending[0]]), class: "sketch" }),
    pending.map(toScreen).map(([cx, cy]) => svg("circle", { cx, cy, r: 4, class: "sketch" })),
  ];
}

function drawReadout(shown) {
  const readout = byId("readout");
  const { pointer, candidate } = scene;
  readout.hidden = !pointer || state.dragging;
  if (readout.hidden) return;
  const value = shown?.standing === "current" && scene.tool === "select" ? valueAt(shown, pointer) : null;
  const box = candidate?.rings && boundsOf(candidate.rings[0]);
  fill(
    readout,
    value !== null && h("b", {}, `${figure(value, 3)} ${shown.field.unit}`),
    candidate &&
      h("b", {}, candidate.layer.name, box && `　${figure(box[2] - box[0], 5)} × ${figure(box[3] - box[1], 5)} mm`),
    h("span", {}, pointer.map(Math.round).join(", ")),
  );
  const [u, v] = toScreen(pointer);
  Object.assign(readout.style, {
    left: `${Math.min(u + 16, size()[0] - readout.offsetWidth - 4)}px`,
    top: `${v + 18}px`,
  });
}

/** The camera follows the slab until the user takes it, but never moves under a drag. */
function follow() {
  if (!camera.fitted || state.dragging) return;
  const slab = !["bay", "walls", "scale", "outline"].includes(scene.tool) && itemAt(["slab"]);
  const all = slab ? slab.vertices : [...shownLayers().flatMap((layer) => layer.lines.flat()), ...scanCorners()];
  frame(boundsOf(all) ?? itemAt(["slab"])?.box ?? [0, 0, 6000, 4000]);
}

function draw() {
  asked = false;
  const [width, height] = size();
  if (!state.doc || !width || !height) return;
  measure();
  follow();
  if (framed !== (framed = `${width} ${height} ${globalThis.devicePixelRatio}`)) {
    Object.assign(canvas, { width: width * globalThis.devicePixelRatio, height: height * globalThis.devicePixelRatio });
  }
  const context = canvas.getContext("2d");
  context.setTransform(globalThis.devicePixelRatio, 0, 0, globalThis.devicePixelRatio, 0, 0);
  context.clearRect(0, 0, width, height);
  paintPaper(context);
  const shown = scene.map ? null : shownField();
  if (shown) paintField(context, shown);
  paintScan(context);
  paintDrawing(context);
  const faults = (current() ?? provisional())?.faults ?? [];
  const chosen = itemAt(state.selection);
  Object.assign(plan.dataset, { tool: scene.tool, field: shown?.standing ?? "none", view: live.view });
  plan.setAttribute("aria-label", tIn("page", "Plan"));
  fill(
    overlay,
    gridLines(),
    items().filter((item) => !same(item.path, ["openings", scene.map?.opening]) || !scene.map).map((item) =>
      drawItem(item, faults)
    ),
    drawPlaneCase(),
    scene.map && drawMap(scene.map),
    scene.map && svg("path", { d: area(itemAt(["openings", scene.map.opening])?.rings ?? []), class: "sketch" }),
    drawResults(current()),
    faults.filter((fault) => fault.at).map((fault) => pin(fault.at, "!", "ng")),
    drawDimensions(scene.tool === "select" && !scene.map ? chosen : null),
    chosen && scene.tool === "select" && drawHandles(chosen),
    drawTool(),
  );
  drawReadout(shown);
}

function redraw() {
  if (!asked) globalThis.requestAnimationFrame(draw);
  asked = true;
}

on("data select answer scene language", redraw);
new globalThis.ResizeObserver(redraw).observe(plan);

// The dimensions of the selected item, which can be typed over: its size, and its distances from the slab's edges.

import { toScreen } from "./camera.js";
import { byId, document, h, numberOrText, svg, t } from "./dom.js";
import { assign, grown, itemAt, movable, moved } from "./items.js";
import { edit, state } from "./store.js";

const OFFSET = 22; // pixels between an item and the line of its size
const inputs = new Map();

function measures(item) {
  const [x0, y0, x1, y1] = item.box;
  const found = [];
  const add = (id, name, from, to, shift, change) => {
    const value = id === "left"
      ? to[0] - from[0]
      : id === "below"
      ? to[1] - from[1]
      : Math.hypot(to[0] - from[0], to[1] - from[1]);
    found.push({ id, name, from, to, shift, value, keys: (typed) => change(typed - value) });
  };
  if (item.key === "rect" || item.key === "circle") {
    const name = item.key === "rect" ? t("Width") : t("Diameter");
    add("width", name, [x0, y1], [x1, y1], [0, -OFFSET], (by) => grown(item, by, 0));
  }
  if (item.key === "rect") {
    add("height", t("Height"), [x1, y0], [x1, y1], [OFFSET + 12, 0], (by) => grown(item, 0, by));
  }
  if (item.lines && item.key !== "dxf") {
    const shift = x1 - x0 > y1 - y0 ? [0, -OFFSET] : [OFFSET + 12, 0];
    add("length", t("Length"), ...item.lines[0], shift, (by) => grown(item, by, 0));
  }
  const slab = item.table !== "slab" && movable(item) && itemAt(["slab"]);
  if (slab) {
    const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
    add(
      "left",
      t("From the left edge"),
      [slab.box[0], y],
      [x0, y],
      [0, 0],
      (by) => moved(item, by, 0),
    );
    add(
      "below",
      t("From the lower edge"),
      [x, slab.box[1]],
      [x, y0],
      [0, 0],
      (by) => moved(item, 0, by),
    );
  }
  return found;
}

function inputFor(id) {
  const input = h("input", { inputmode: "decimal", autocomplete: "off" });
  // It acts as it is typed, like any field, so that the verdict is never for another value than the one that shows.
  input.addEventListener("focus", () => {
    input.start = input.measure;
    input.select();
  });
  input.addEventListener("input", () => {
    const typed = numberOrText(input.value);
    const valid = typeof typed === "number" && (typed >= 10 || ["left", "below"].includes(id));
    input.toggleAttribute("aria-invalid", !valid);
    const { keys, value, path } = input.start;
    edit((data) => assign(data, path, keys(valid ? typed : value)), { tag: input.start });
  });
  input.addEventListener("blur", () => {
    input.removeAttribute("aria-invalid");
    input.value = Math.round(input.measure.value * 10) / 10;
  });
  input.addEventListener("keydown", (event) => ["Enter", "Escape"].includes(event.key) && byId("plan").focus());
  byId("dimensions").append(input);
  inputs.set(id, input);
  return input;
}

/** Places the inputs, and returns the lines. */
export function drawDimensions(item) {
  const all = item ? measures(item) : [];
  for (const [id, input] of inputs) input.hidden = !all.some((measure) => measure.id === id);
  byId("dimensions").inert = state.dragging;
  return all.map((measure) => {
    const [a, b] = [measure.from, measure.to].map((point) => toScreen(point).map((x, i) => x + measure.shift[i]));
    const input = inputs.get(measure.id) ?? inputFor(measure.id);
    input.measure = { ...measure, path: item.path };
    input.title = input.ariaLabel = `${measure.name}, mm`;
    const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
    // A distance too short to hold its figure has it beyond the slab's edge, clear of the item.
    const aside = { left: length < 64 && [a[0] - 34, a[1]], below: length < 34 && [a[0], a[1] + 18] }[measure.id];
    const [u, v] = aside || [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    if (document.activeElement !== input) {
      input.value = Math.round(measure.value * 10) / 10;
      Object.assign(input.style, { left: `${u}px`, top: `${v}px` });
    }
    const tick = ([x, y]) => `M${x - 3} ${y + 3}l6-6`;
    return svg("path", { d: `M${a}L${b}${tick(a)}${tick(b)}`, class: "dimension" });
  });
}

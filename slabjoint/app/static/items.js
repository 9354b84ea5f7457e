// The things that lie on the plan, read from a model that may be half typed, and how each is moved and reshaped.

import { isTable, listed, same, state } from "./store.js";

// From the bottom up.
const TABLES = "slab zones cantilevers loads bars fibres openings beams supports joints cuts probes".split(" ");
const LEAST = 10;

/** The shapes that the server read from drawings, by "table/index", and the drawing's keys that each was read for. */
export const drawn = { shapes: {}, from: null };

const drawable = (value) => Number.isFinite(value) && Math.abs(value) <= 1e10;
const numbers = (value, count) => Array.isArray(value) && value.length === count && value.every(drawable);
export const points = (value, least) =>
  Array.isArray(value) && value.length >= least && value.every((p) => numbers(p, 2));
const tidy = (value) => (Array.isArray(value) ? value.map(tidy) : Math.round(value * 1000) / 1000 + 0);

export const ringOf = ([x, y, w, h]) => [[x, y], [x + w, y], [x + w, y + h], [x, y + h]];

export function boundsOf(all) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of all) {
    box.splice(0, 4, Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x), Math.max(box[3], y));
  }
  return all.length ? box : null;
}

function shapeOf(value, path) {
  if (numbers(value.rect, 4)) return { key: "rect", rings: [ringOf(value.rect)] };
  if (points(value.polygon, 3)) return { key: "polygon", rings: [value.polygon] };
  if (numbers(value.circle, 3)) {
    const [x, y, d] = value.circle;
    const at = (_, i) => [x + d / 2 * Math.cos(i * Math.PI / 24), y + d / 2 * Math.sin(i * Math.PI / 24)];
    return { key: "circle", rings: [Array.from({ length: 48 }, at)] };
  }
  const line = ["line", "along"].find((key) => points(value[key], 2));
  if (line) return { key: line, lines: [value[line]] };
  if (numbers(value.at, 2)) return { key: "at", at: value.at };
  const asked = path.reduce((node, step) => node?.[step], drawn.from);
  const found = value.dxf && same(value.dxf, asked?.dxf) && drawn.shapes[path.join("/")];
  return found ? { key: "dxf", ...found } : null;
}

export function itemAt(path) {
  const value = path?.reduce((node, step) => node?.[step], state.doc.data);
  const shape = isTable(value) && TABLES.includes(path[0]) && shapeOf(value, path);
  if (!shape) return null;
  const vertices = shape.at ? [shape.at] : (shape.rings ?? shape.lines).flat();
  return vertices.length ? { path, table: path[0], value, vertices, box: boundsOf(vertices), ...shape } : null;
}

export const items = () =>
  TABLES.flatMap((table) => (table === "slab" ? [[table]] : listed(state.doc.data[table]).map((_, i) => [table, i])))
    .map(itemAt).filter(Boolean);

/** An opening from a drawing can be moved once it is a polygon of its own. */
export const movable = (item) => item.key !== "dxf" || (item.table === "openings" && item.rings.length === 1);

/** The keys that put an item so far from where it is. */
export function moved(item, dx, dy) {
  const shift = ([x, y, ...rest]) => tidy([x + dx, y + dy, ...rest]);
  if (item.key === "dxf") return { dxf: undefined, polygon: item.rings[0].map(shift) };
  const value = item.value[item.key];
  return { [item.key]: Array.isArray(value[0]) ? value.map(shift) : shift(value) };
}

/** Each handle's place, and the keys that bring it to a point. `axes` are those along which it moves. */
export function handles(item) {
  const { key } = item;
  const value = item.value[key];
  if (key === "circle") {
    const to = ([x, y]) => ({
      circle: [value[0], value[1], Math.max(LEAST, Math.round(2 * Math.hypot(x - value[0], y - value[1])))],
    });
    return [{ at: [value[0] + value[2] / 2, value[1]], to, cursor: "ew-resize" }];
  }
  if (key === "rect") {
    const [x0, y0, x1, y1] = item.box;
    const span = (side, low, high, to) => {
      const fixed = side ? low : high;
      return side === 0.5 ? [low, high - low] : [Math.min(fixed, to), Math.max(LEAST, Math.abs(to - fixed))];
    };
    return [[0, 0], [0.5, 0], [1, 0], [1, 0.5], [1, 1], [0.5, 1], [0, 1], [0, 0.5]].map(([u, v]) => ({
      at: [x0 + u * (x1 - x0), y0 + v * (y1 - y0)],
      cursor: u === 0.5 ? "ns-resize" : v === 0.5 ? "ew-resize" : u === v ? "nesw-resize" : "nwse-resize",
      to([x, y]) {
        const [[left, width], [bottom, height]] = [span(u, x0, x1, x), span(v, y0, y1, y)];
        return { rect: tidy([left, bottom, width, height]) };
      },
    }));
  }
  if (key === "at" || key === "dxf") return [];
  return value.map((at, i) => ({ at, cursor: "crosshair", to: (point) => ({ [key]: value.with(i, tidy(point)) }) }));
}

/** The keys that make an item so much larger. A line is lengthened along itself by `dx`. */
export function grown(item, dx, dy) {
  const value = item.value[item.key];
  const more = (size, by) => Math.max(LEAST, tidy(size + by));
  if (item.key === "rect") return { rect: [value[0], value[1], more(value[2], dx), more(value[3], dy)] };
  if (item.key === "circle") return { circle: [value[0], value[1], more(value[2], dx + dy)] };
  if (!item.lines || item.key === "dxf") return {};
  const [[x0, y0], [x1, y1]] = value;
  const length = Math.hypot(x1 - x0, y1 - y0);
  const by = more(length, dx + dy) / length;
  return length ? { [item.key]: [value[0], tidy([x0 + by * (x1 - x0), y0 + by * (y1 - y0)])] } : {};
}

export function assign(data, path, keys) {
  const item = path.reduce((node, step) => node[step], data);
  for (const [key, value] of Object.entries(keys)) {
    if (value === undefined) delete item[key];
    else item[key] = value;
  }
}

export function inRing([x, y], ring) {
  let inside = false;
  ring.forEach(([x0, y0], i) => {
    const [x1, y1] = ring[(i + 1) % ring.length];
    if ((y0 > y) !== (y1 > y) && x < x0 + (y - y0) / (y1 - y0) * (x1 - x0)) inside = !inside;
  });
  return inside;
}

export function distanceToLine([x, y], line) {
  let least = Infinity;
  for (let i = 1; i < line.length; i++) {
    const [[x0, y0], [x1, y1]] = [line[i - 1], line[i]];
    const along = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2 || 1);
    const s = Math.max(0, Math.min(1, along));
    least = Math.min(least, Math.hypot(x - x0 - s * (x1 - x0), y - y0 - s * (y1 - y0)));
  }
  return least;
}

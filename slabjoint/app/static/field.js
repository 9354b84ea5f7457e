// Paints a field in bands of colour, and reads its value at a point.

import { camera, size, toScreen } from "./camera.js";
import { bytesOf, document } from "./dom.js";
import { current, live, provisional } from "./live.js";

const BANDS = 12;
const RAMPS = {
  // Only a ratio past 1 is red.
  ratio: [[238, 246, 246], [190, 224, 222], [139, 200, 196], [214, 222, 160], [250, 214, 120], [244, 170, 84]],
  signed: [[58, 112, 168], [150, 189, 219], [246, 246, 242], [238, 182, 134], [196, 104, 62]],
  size: [[241, 246, 248], [176, 211, 224], [104, 164, 196], [74, 112, 170]],
};
const OVER = [214, 69, 65];

function unpacked(view, name) {
  const field = view.fields[name];
  view.xy ??= new Float32Array(bytesOf(view.points).buffer);
  view.corners ??= new Uint32Array(bytesOf(view.triangles).buffer);
  field.numbers ??= new Float32Array(bytesOf(field.values).buffer);
  return field;
}

function blend(ramp, share) {
  const position = share * (ramp.length - 1);
  const i = Math.min(Math.floor(position), ramp.length - 2);
  return ramp[i].map((value, k) => Math.round(value + (position - i) * (ramp[i + 1][k] - value)));
}

function scaleOf(name, ranges) {
  const [least, most] = [Math.min(...ranges.flat()), Math.max(...ranges.flat())];
  const reach = Math.max(-least, most) || 1;
  const ratio = name.startsWith("ratio");
  const signed = !ratio && least < -0.05 * reach;
  const ramp = RAMPS[ratio ? "ratio" : signed ? "signed" : "size"];
  const bands = ratio ? 10 : BANDS;
  const colours = Array.from({ length: bands }, (_, i) => blend(ramp, i / (bands - 1)));
  return { low: signed ? -reach : 0, high: ratio ? 1 : reach, bands, colours: ratio ? [...colours, OVER] : colours };
}

/** The field to paint, with its `standing`: "current", "provisional", or "stale" while the next is on its way. */
export function shownField() {
  const glance = live.view === "after" ? provisional() : null;
  const full = current();
  if (live.field === "" || full?.faults || glance?.faults) return null;
  const views = (full ?? (glance?.view ? null : live.full))?.views ?? { after: (glance ?? live.glance)?.view };
  const view = views[live.view] ?? views.after ?? Object.values(views)[0];
  if (!view) return null;
  const name = [live.field, "ratio_bending", "w", "txy"].find((each) => each in view.fields) ??
    Object.keys(view.fields)[0];
  // Before and after share a scale, so that they can be compared by eye.
  const peers = [views.before, views.after].includes(view) ? [views.before, views.after] : [view];
  const ranges = peers.map((each) => each?.fields[name]?.range).filter(Boolean);
  const standing = full ? "current" : glance?.view ? "provisional" : "stale";
  return { view, name, field: unpacked(view, name), standing, ...scaleOf(name, ranges) };
}

const sheet = document.createElement("canvas");
let painted = [];

function raster({ view, field, low, high, bands, colours }, fineness) {
  const [width, height] = size().map((length) => Math.ceil(length * fineness));
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  const palette = new Uint32Array(new Uint8Array(colours.flatMap((colour) => [...colour, 255])).buffer);
  const [u0, v0] = toScreen(view.origin).map((value) => value * fineness - 0.5);
  const scale = camera.scale * fineness;
  const { xy, corners } = view;
  const level = (i) => (field.numbers[i] - low) / (high - low) * bands;
  for (let n = 0; n < corners.length; n += 3) {
    const [a, b, c] = [corners[n], corners[n + 1], corners[n + 2]];
    const [ax, ay] = [u0 + xy[2 * a] * scale, v0 - xy[2 * a + 1] * scale];
    const [bx, by] = [u0 + xy[2 * b] * scale - ax, v0 - xy[2 * b + 1] * scale - ay];
    const [cx, cy] = [u0 + xy[2 * c] * scale - ax, v0 - xy[2 * c + 1] * scale - ay];
    const area = bx * cy - cx * by;
    const [la, lb, lc] = [level(a), level(b), level(c)];
    const right = Math.min(width - 1, ax + Math.max(0, bx, cx));
    const bottom = Math.min(height - 1, ay + Math.max(0, by, cy));
    for (let v = Math.max(0, Math.ceil(ay + Math.min(0, by, cy))); v <= bottom; v++) {
      for (let u = Math.max(0, Math.ceil(ax + Math.min(0, bx, cx))); u <= right; u++) {
        const s = ((u - ax) * cy - (v - ay) * cx) / area;
        const r = ((v - ay) * bx - (u - ax) * by) / area;
        if (s < -1e-3 || r < -1e-3 || s + r > 1.001) continue;
        const band = Math.floor(la + s * (lb - la) + r * (lc - la));
        pixels[v * width + u] = palette[band < 0 ? 0 : band < palette.length ? band : palette.length - 1];
      }
    }
  }
  Object.assign(sheet, { width, height });
  sheet.getContext("2d").putImageData(image, 0, 0);
}

export function paintField(context, shown) {
  const now = [shown.field, shown.low, shown.high, camera.x, camera.y, camera.scale, ...size()];
  if (now.some((value, i) => value !== painted[i])) raster(shown, Math.min(globalThis.devicePixelRatio, 1.5));
  painted = now;
  context.save();
  if (shown.standing === "stale") Object.assign(context, { globalAlpha: 0.3, filter: "grayscale(1)" });
  context.drawImage(sheet, 0, 0, ...size());
  context.restore();
}

/** Between the samples round a point, or null where there is no slab. */
export function valueAt({ view: { xy, corners, origin }, field: { numbers } }, point) {
  const [x, y] = [point[0] - origin[0], point[1] - origin[1]];
  for (let n = 0; n < corners.length; n += 3) {
    const [a, b, c] = [corners[n], corners[n + 1], corners[n + 2]];
    const [dx, dy] = [x - xy[2 * a], y - xy[2 * a + 1]];
    const [bx, by] = [xy[2 * b] - xy[2 * a], xy[2 * b + 1] - xy[2 * a + 1]];
    const [cx, cy] = [xy[2 * c] - xy[2 * a], xy[2 * c + 1] - xy[2 * a + 1]];
    const s = (dx * cy - dy * cx) / (bx * cy - cx * by);
    const r = (dy * bx - dx * by) / (bx * cy - cx * by);
    if (s >= 0 && r >= 0 && s + r <= 1) {
      return numbers[a] + s * (numbers[b] - numbers[a]) + r * (numbers[c] - numbers[a]);
    }
  }
  return null;
}

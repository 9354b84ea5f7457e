// Between the model's millimetres and the plan's pixels, and all that the plan shows besides the model.

import { byId } from "./dom.js";
import { emit } from "./store.js";

export const camera = { x: 0, y: 0, scale: 0.1, fitted: true };

export const scene = {
  tool: "select",
  step: 50, // mm between the places that the pointer snaps to
  pending: [], // the points clicked so far, for a tool that takes several
  pointer: null,
  guides: [null, null],
  candidate: null, // the region or the layer that a click would pick
  check: null, // the id of the check that is shown
  map: null,
  sheet: false,
};

export const size = () => [byId("plan").clientWidth, byId("plan").clientHeight];

let middle = [0, 0];

export function measure() {
  middle = size().map((length) => length / 2);
}

export const toScreen = (
  [x, y],
) => [middle[0] + (x - camera.x) * camera.scale, middle[1] - (y - camera.y) * camera.scale];

export const toModel = (
  [u, v],
) => [camera.x + (u - middle[0]) / camera.scale, camera.y - (v - middle[1]) / camera.scale];

const limited = (scale) => Math.max(1e-4, Math.min(5, scale));

export function frame([x0, y0, x1, y1]) {
  const [width, height] = size();
  const scale = limited(Math.min((width - 130) / (x1 - x0 || 1000), (height - 150) / (y1 - y0 || 1000)));
  Object.assign(camera, { x: (x0 + x1) / 2, y: (y0 + y1) / 2, scale });
}

export function pan(du, dv) {
  Object.assign(camera, { x: camera.x - du / camera.scale, y: camera.y + dv / camera.scale, fitted: false });
  emit("scene");
}

export function zoom(factor, about = middle) {
  const point = toModel(about);
  camera.scale = limited(camera.scale * factor);
  const now = toScreen(point);
  pan(about[0] - now[0], about[1] - now[1]);
}

export function fit() {
  camera.fitted = true;
  emit("scene");
}

export function setScene(changes) {
  Object.assign(scene, changes);
  emit("scene");
}

export function setTool(tool) {
  setScene({ tool, pending: [], candidate: null, guides: [null, null], sheet: false });
  emit("tool");
}

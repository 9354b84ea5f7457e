// What the pointer and the keyboard do on the plan.

import { camera, fit, pan, scene, setScene, setTool, toModel, zoom } from "./camera.js";
import { byId } from "./dom.js";
import { moveToCell } from "./explore.js";
import { assign, grown, handles, itemAt, items, movable, moved } from "./items.js";
import { edit, isTable, remove, same, select, setDragging, state, undo } from "./store.js";
import { closeOutline, make, MAKERS, pickBay, pickWalls } from "./tools.js";
import { layerAt, regionAt, scaleScan, shownLayers, under } from "./under.js";

const plan = byId("plan");
const MAGNET = 6; // pixels
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
let gesture = null;

function screenPoint(event) {
  const box = plan.getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top];
}

/** Along each axis, the coordinates that attract: other items' corners, grid lines, and the drawing's points nearby. */
function magnets(near, except) {
  const close = (point) => Math.hypot(point[0] - near[0], point[1] - near[1]) * camera.scale < 2 * MAGNET;
  const points = [
    ...items().filter((item) => !same(item.path, except) && item.key !== "circle").flatMap((item) => item.vertices),
    ...shownLayers().flatMap((layer) => layer.lines.flatMap((line) => line.filter(close))),
    ...scene.pending,
    ...(gesture?.anchors ?? []),
  ];
  return ["x", "y"].map((name, axis) => {
    const lines = state.doc.data.grid?.[name];
    return [
      ...points.map((point) => point[axis]),
      ...Object.values(isTable(lines) ? lines : {}).filter(Number.isFinite),
    ];
  });
}

/** Snaps a point, or the lower left corner of a box of this `extent`, whose far sides then attract too. */
function snapped(point, event, except = null, extent = [0, 0]) {
  if (scene.tool === "scale") return point;
  const guides = [null, null];
  const origin = itemAt(["slab"])?.box ?? [0, 0];
  const found = magnets(point, except).map((all, axis) => {
    if (event.altKey) return Math.round(point[axis]);
    const base = same(except, ["slab"]) ? 0 : origin[axis];
    let best = base + Math.round((point[axis] - base) / scene.step) * scene.step;
    let gap = MAGNET / camera.scale;
    for (const at of all) {
      for (const place of [at, at - extent[axis]].filter((each) => Math.abs(each - point[axis]) < gap)) {
        [best, gap, guides[axis]] = [place, Math.abs(place - point[axis]), at];
      }
    }
    return Math.round(best * 1000) / 1000 + 0;
  });
  scene.guides = guides;
  return found;
}

function change(path, keys) {
  setDragging(true);
  edit((data) => assign(data, path, keys), { tag: gesture });
}

function panning(start, click = () => {}) {
  let last = start;
  return {
    click,
    move(_, event) {
      const now = screenPoint(event);
      pan(now[0] - last[0], now[1] - last[1]);
      last = now;
    },
  };
}

function selecting(event, start) {
  const { handle, cell } = event.target.dataset;
  if (cell) return panning(screenPoint(event), () => moveToCell(Number(cell)));
  if (handle) {
    const item = itemAt(state.selection);
    const { to } = handles(item)[handle];
    const anchors = item.key === "circle" || item.key === "rect" ? [] : item.vertices.toSpliced(handle, 1);
    return { anchors, move: (point, now) => change(item.path, to(snapped(point, now, item.path))) };
  }
  const item = itemAt(JSON.parse(event.target.closest("[data-item]")?.dataset.item ?? "null"));
  // A zone's edge is easily caught by a hand that means to pan, so it moves only once it is selected.
  const held = item && ["zones", "cantilevers", "bars", "loads"].includes(item.table) && item.rings &&
    !same(item.path, state.selection);
  if (!item || item.table === "slab" || held || !movable(item)) {
    return panning(screenPoint(event), () => select(item?.path ?? null));
  }
  select(item.path);
  const [x0, y0, x1, y1] = item.key === "circle" ? [0, 1, 0, 1].map((axis) => item.value.circle[axis]) : item.box;
  return {
    move(point, now) {
      const [x, y] = snapped([x0 + point[0] - start[0], y0 + point[1] - start[1]], now, item.path, [x1 - x0, y1 - y0]);
      change(item.path, moved(item, x - x0, y - y0));
    },
  };
}

function between(key, [x0, y0], [x1, y1]) {
  const size = (length) => Math.max(10, Math.round(Math.abs(length) * 1000) / 1000);
  return {
    rect: [Math.min(x0, x1), Math.min(y0, y1), size(x1 - x0), size(y1 - y0)],
    circle: [x0, y0, size(Math.round(2 * Math.hypot(x1 - x0, y1 - y0)))],
    line: [[x0, y0], [x1, y1]],
    at: [x1, y1],
  }[key];
}

/** A click with a tool, or Enter. */
function place(point) {
  const { tool, pending } = scene;
  const [x, y] = point;
  const key = MAKERS[tool]?.[1];
  const closes = (to) => to && Math.hypot(x - to[0], y - to[1]) * camera.scale < 2 * MAGNET;
  if (tool === "scale" && !under.image) return;
  if (tool === "bay" || tool === "walls") {
    const found = (tool === "bay" ? regionAt : layerAt)(point);
    return found && (tool === "bay" ? pickBay(found) : pickWalls(found.layer));
  }
  if (tool === "outline" && (closes(pending[0]) || closes(pending.at(-1)))) return closeOutline();
  if (closes(pending[0])) return;
  if (tool === "outline" || (!pending.length && (key === "line" || tool === "scale"))) {
    return setScene({ pending: [...pending, point] });
  }
  if (tool === "scale") return scaleScan(pending[0], point);
  make(tool, { rect: [x - 300, y - 300, 600, 600], circle: [x, y, 150], line: [pending[0], point], at: point }[key]);
  setTool("select");
}

function making(event, start) {
  const { tool } = scene;
  const picks = tool === "bay" || tool === "walls";
  const first = picks ? start : snapped(start, event);
  if (!(tool in MAKERS) || scene.pending.length) return panning(screenPoint(event), () => place(first));
  const key = MAKERS[tool][1];
  let path = null;
  return {
    anchors: key === "line" ? [first] : [],
    click: () => place(first),
    move(point, now) {
      const shape = between(key, first, snapped(point, now, path));
      if (path) return change(path, { [key]: shape });
      setDragging(true);
      make(tool, shape, { tag: gesture });
      path = state.selection;
      setTool("select");
    },
  };
}

function hover(point, event) {
  const { tool } = scene;
  const candidate = tool === "bay" ? regionAt(point) : tool === "walls" ? layerAt(point) : null;
  setScene({ candidate, pointer: tool in MAKERS || tool === "outline" ? snapped(point, event) : point });
}

function finish(abandon = false) {
  const { started, click, before } = gesture;
  gesture = null;
  setScene({ guides: [null, null] });
  setDragging(false);
  if (abandon && state.doc.data !== before) undo();
  if (!abandon && !started) click?.();
}

plan.addEventListener("pointerdown", (event) => {
  if (gesture || event.button === 2) return;
  plan.focus();
  const from = screenPoint(event);
  const begin = event.button === 1 ? () => panning(from) : scene.tool === "select" ? selecting : making;
  gesture = Object.assign(begin(event, toModel(from)), { from, before: state.doc.data });
  plan.setPointerCapture(event.pointerId);
});

plan.addEventListener("pointermove", (event) => {
  const now = screenPoint(event);
  if (!gesture) return hover(toModel(now), event);
  gesture.started ||= Math.hypot(now[0] - gesture.from[0], now[1] - gesture.from[1]) > 3;
  if (!gesture.started) return;
  scene.pointer = null;
  gesture.move(toModel(now), event);
});

plan.addEventListener("pointerup", () => gesture && finish());
plan.addEventListener("lostpointercapture", () => gesture && finish(!gesture.started));
plan.addEventListener("pointerleave", () => setScene({ pointer: null, candidate: null }));
plan.addEventListener("wheel", (event) => {
  event.preventDefault();
  zoom(Math.exp(-Math.max(-100, Math.min(100, event.deltaY * (event.deltaMode ? 30 : 1))) / 500), screenPoint(event));
}, { passive: false });

function arrow([dx, dy], event) {
  const item = itemAt(state.selection);
  if (scene.tool !== "select") {
    // The arrows carry a cursor, at which Enter clicks.
    const step = event.shiftKey ? scene.step : 10 * scene.step;
    const [x, y] = scene.pointer ?? [camera.x, camera.y];
    return hover([x + dx * step, y + dy * step], event);
  }
  if (!item || !movable(item) || (item.table === "slab" && !event.shiftKey)) return pan(-40 * dx, 40 * dy);
  const keys = (event.shiftKey ? grown : moved)(item, dx * scene.step, dy * scene.step);
  edit((data) => assign(data, item.path, keys), { tag: `arrows ${item.path}` });
}

function cycle(by) {
  const all = items();
  const next = all.findIndex((item) => same(item.path, state.selection)) + by;
  select(all.at(next % all.length)?.path ?? null);
}

plan.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || (gesture && event.key !== "Escape")) return;
  const drop = () =>
    state.selection && state.selection[0] !== "slab" && itemAt(state.selection) && remove(state.selection);
  const action = event.key in ARROWS ? () => arrow(ARROWS[event.key], event) : {
    Escape: () => (gesture ? finish(true) : scene.tool === "select" ? select(null) : setTool("select")),
    Enter: () => scene.tool !== "select" && place(scene.pointer ?? snapped([camera.x, camera.y], event)),
    Delete: drop,
    Backspace: drop,
    "]": () => cycle(1),
    "[": () => cycle(-1),
    "+": () => zoom(1.25),
    "=": () => zoom(1.25),
    "-": () => zoom(0.8),
    "0": fit,
  }[event.key];
  if (!action) return;
  event.preventDefault();
  action();
});

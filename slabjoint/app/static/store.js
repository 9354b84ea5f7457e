// The document, its history and the selection. Every change to the model goes through `edit`.

const MOST_UNDO = 200;
const listeners = {};

export const state = {
  schema: null,
  largest: 0,
  doc: null, // name, text, revision, saved, data and under
  epoch: 0, // rises when a drawing changes on disk, or another document opens
  key: "", // stands for all that an answer depends on
  selection: null,
  dragging: false,
  undo: [],
  redo: [],
};
let lastTag = null;

export function on(topics, listener) {
  for (const topic of topics.split(" ")) (listeners[topic] ??= []).push(listener);
}

export function emit(topic, detail) {
  for (const listener of listeners[topic] ?? []) listener(detail);
}

export const isTable = (value) => Boolean(value) && typeof value === "object" && !Array.isArray(value);

export const listed = (value) => (Array.isArray(value) ? value : []);

const sorted = (_, value) =>
  isTable(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;

export const canonical = (value) => JSON.stringify(value, sorted);

export const same = (a, b) => canonical(a) === canonical(b);

export const get = (path, root = state.doc.data) => path.reduce((node, step) => node?.[step], root);

export const startsWith = (path, start) => start.length > 0 && start.every((step, i) => path?.[i] === step);

export const unsaved = () => Boolean(state.doc) && !same(state.doc.data, state.doc.saved);

function changed(detail) {
  state.key = `${state.epoch} ${canonical(state.doc.data)}`;
  if (state.selection && get(state.selection) === undefined) state.selection = null;
  emit("data", detail);
}

export function load(doc, undo = []) {
  Object.assign(state, { doc, undo, redo: [], selection: null, dragging: false, epoch: state.epoch + 1 });
  lastTag = null;
  state.key = "";
  emit("open");
  if (doc) changed({});
}

/** Makes every answer stale, though no value has changed. */
export function invalidate() {
  state.epoch += 1;
  emit("drawings");
  changed({ typed: true });
}

/** Edits with the same `tag` in a row are one step to undo. `typed` ones come from a control that shows them already. */
export function edit(change, { tag = null, typed = false } = {}) {
  const data = structuredClone(state.doc.data);
  change(data);
  if (same(data, state.doc.data)) return;
  if (tag === null || tag !== lastTag) state.undo = [...state.undo.slice(1 - MOST_UNDO), state.doc.data];
  lastTag = tag;
  state.redo = [];
  state.doc.data = data;
  changed({ typed });
}

export function replaceData(values) {
  edit((data) => {
    for (const key of Object.keys(data)) delete data[key];
    Object.assign(data, structuredClone(values));
  });
}

export function endStep() {
  lastTag = null;
}

function travel(from, to) {
  if (!from.length || state.dragging) return;
  to.push(state.doc.data);
  state.doc.data = from.pop();
  lastTag = null;
  changed({});
}

export const undo = () => travel(state.undo, state.redo);

export const redo = () => travel(state.redo, state.undo);

export function select(path) {
  if (same(path, state.selection)) return;
  state.selection = path;
  emit("select");
}

export function setDragging(dragging) {
  if (state.dragging === dragging) return;
  state.dragging = dragging;
  if (dragging) return;
  endStep();
  changed({});
}

export function remove([table, index]) {
  select(null);
  edit((data) => {
    if (index !== undefined) data[table].splice(index, 1);
    if (index === undefined || !data[table].length) delete data[table];
  });
}

/** Adds an item to a list of tables, and selects it. */
export function append(table, item, how) {
  edit((data) => (data[table] = [...listed(data[table]), item]), how);
  select([table, state.doc.data[table].length - 1]);
}

/** The drawings that the model names. */
export function drawingsOf(node = state.doc.data) {
  if (!node || typeof node !== "object") return [];
  const own = typeof node.dxf?.file === "string" ? [node.dxf] : [];
  return [...own, ...Object.values(node).flatMap((value) => drawingsOf(value ?? 0))];
}

// Opening and saving, drafts of unsaved work, and changes that others make on disk.

import { call } from "./api.js";
import { ask, failed, toast } from "./dialogs.js";
import { t } from "./dom.js";
import { drawingsOf, emit, invalidate, load, on, replaceData, same, state, unsaved } from "./store.js";

const WATCH_EVERY = 1500;
export const filing = { conflict: null, unreadable: null, offline: false, unkept: null };
let slot = "";
let stamps = {};
let keeping;
let queue = Promise.resolve();

/** Saves, drafts and looks at the disk go one at a time, so that none overtakes another. */
const inTurn = (job) => (queue = queue.then(job, job));

async function writeDraft() {
  keeping = null;
  if (!state.doc) return;
  const { under, ...doc } = state.doc;
  // A new job that was only looked at leaves nothing behind.
  const worth = unsaved() && (doc.revision !== null || state.undo.length > 0 || doc.restored);
  const draft = worth ? { ...doc, restored: true } : null;
  const answer = await call("keep", { name: doc.name, draft, under, authors: doc.authors });
  if (same(filing.unkept, answer.faults ?? null)) return;
  filing.unkept = answer.faults ?? null;
  emit("filing");
}

/** Edits that come while a draft waits for its turn go with it. */
const keepOnDisk = () => (keeping ??= inTurn(writeDraft));

/** At once in this tab, for a reload; and on disk, for a closed browser or a stopped server. */
export function keep() {
  try {
    sessionStorage.setItem(slot, JSON.stringify({ doc: state.doc, undo: state.undo.slice(-20) }));
  } catch {
    // It is too large, and an older copy must not come back in its place.
    sessionStorage.setItem(slot, JSON.stringify({ name: state.doc.name }));
  }
  keepOnDisk();
}

async function begin(asked) {
  await keepOnDisk();
  if (unsaved() && filing.unkept) {
    toast(
      t("Save first: unsaved work cannot be kept in this folder."),
      true,
    );
    return false;
  }
  const doc = await asked();
  if (doc && failed(doc)) return false;
  Object.assign(filing, { conflict: null, unreadable: null });
  // This tab, and the one whose draft it takes over.
  if (doc) doc.authors = [crypto.randomUUID(), ...(doc.authors ?? []).slice(0, 1)];
  load(doc);
  keep();
  if (doc?.restored) toast(t("Your unsaved work is back."));
  return true;
}

export const open = (name) => begin(() => call("open", { name }));

export const create = (name, example = null) => begin(() => call("new", { name, example }));

export const close = () => begin(() => null);

export async function resume({ folder, first }) {
  // Another run may come on the same port.
  slot = JSON.stringify([folder, first]);
  const work = JSON.parse(sessionStorage.getItem(slot));
  if (work?.doc) return load(work.doc, work.undo);
  const name = work ? work.name : first;
  const exists = name && (await call("listing")).models?.some((model) => model.name === name);
  if (!name || !(await (exists ? open(name) : create(name)))) load(null);
}

function saveAs(name, revision) {
  const doc = state.doc;
  return inTurn(async () => {
    const { data, text } = doc;
    const answer = await call("save", { name, text, data, revision: revision === undefined ? doc.revision : revision });
    if (failed(answer)) return false;
    if (answer.conflict && name !== doc.name) {
      toast(
        t("'{name}' exists already; choose another name.", { name }),
        true,
      );
      return false;
    }
    filing.conflict = answer.conflict ?? null;
    if (!answer.conflict) {
      const left = { name: doc.name, draft: null, under: doc.revision ? doc.under : {}, authors: doc.authors };
      if (name !== doc.name) await call("keep", left);
      Object.assign(doc, { name, text: answer.text, revision: answer.revision, saved: data, restored: false });
      filing.unreadable = null;
      keep();
    }
    emit("filing");
    return !answer.conflict;
  });
}

export const save = () => saveAs(state.doc.name);

export const overwrite = () => saveAs(state.doc.name, filing.conflict);

export async function saveCopy() {
  const fields = [{ name: "name", label: t("File name"), value: state.doc.name, text: true }];
  const given = await ask({ title: t("Save as"), fields, action: t("Save") });
  if (!given) return;
  const name = given.name.trim().replace(/(\.toml)?$/i, (ending) => ending || ".toml");
  await (name === state.doc.name ? save() : saveAs(name, null));
}

async function readDisk(doc, onlyIfSaved) {
  const { data, ...file } = await call("read", { name: doc.name });
  if (doc !== state.doc || (onlyIfSaved && unsaved())) return;
  filing.unreadable = file.faults ?? null;
  if (data) {
    filing.conflict = null;
    Object.assign(doc, file, { restored: false });
    replaceData(data);
    keep();
    toast(
      t("The file was read from disk. Undo brings back what was here."),
    );
  }
  emit("filing");
}

/** Takes the file as it is on disk. That is an edit like any other, so it can be undone. */
export const revert = () => inTurn(() => readDisk(state.doc, false));

async function watch() {
  const doc = state.doc;
  if (!doc) return;
  const files = [...new Set([...drawingsOf().map((drawing) => drawing.file), doc.under.drawing?.file].filter(Boolean))];
  const found = await call("watch", { name: doc.name, files });
  if (doc !== state.doc) return;
  const before = JSON.stringify([filing, doc.revision]);
  const back = filing.offline && !found.offline;
  filing.offline = Boolean(found.offline);
  if (found.stamps) {
    const redrawn = files.some((file) => file in stamps && stamps[file] !== found.stamps[file]);
    stamps = { ...stamps, ...found.stamps };
    if (redrawn || back) invalidate();
    if (found.revision === null && doc.revision !== null) Object.assign(doc, { revision: null, saved: null });
    filing.conflict = found.revision === doc.revision ? null : found.revision;
    if (!filing.conflict) filing.unreadable = null;
    else if (!unsaved() && !state.dragging) await readDisk(doc, true);
  }
  if (JSON.stringify([filing, doc.revision]) !== before) emit("filing");
}

on("data", () => {
  if (state.dragging) return;
  keep();
  if (drawingsOf().some((drawing) => !(drawing.file in stamps))) inTurn(watch);
});
on("open", () => inTurn(watch));
setInterval(() => inTurn(watch), WATCH_EVERY);
addEventListener("focus", () => inTurn(watch));
addEventListener("beforeunload", (event) => {
  if (unsaved() && (filing.offline || filing.unkept)) event.preventDefault();
});

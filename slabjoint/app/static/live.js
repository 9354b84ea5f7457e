// Keeps the answers in step with the model. Each carries the key that it was asked for, and is current only under it.

import { call } from "./api.js";
import { emit, on, state } from "./store.js";

const AFTER_TYPING = 350;
export const live = { full: null, glance: null, progress: null, field: "ratio_bending", view: "after" };
let checking;
let waiting;
let glancing = null;
let drag = 0;

/** The full check of the model as it now is, or null. */
export const current = () => (live.full?.key === state.key && !state.dragging ? live.full : null);

/** The coarse look. Within one drag it may be a step behind the pointer. */
export function provisional() {
  const fresh = live.glance?.key === state.key || (state.dragging && live.glance?.drag === drag);
  return fresh && !current() ? live.glance : null;
}

async function glance() {
  if (glancing) return;
  glancing = new AbortController();
  const { signal } = glancing;
  while (state.doc?.data.slab && live.glance?.key !== state.key && !current() && !signal.aborted) {
    const asked = { key: state.key, drag: state.dragging && drag };
    const answer = await call("glance", { data: state.doc.data, field: live.field }, { signal });
    if (!answer.cancelled) live.glance = { ...answer, ...asked };
    emit("answer");
  }
  if (glancing?.signal === signal) glancing = null;
}

export async function check() {
  checking?.abort();
  checking = new AbortController();
  const key = state.key;
  if (live.full?.crashed) live.full = null;
  emit("answer");
  const progress = (said) => {
    live.progress = said;
    emit("progress");
  };
  const answer = await call("check", { data: state.doc.data }, { signal: checking.signal, progress });
  if (answer.cancelled) return;
  live.full = { ...answer, key };
  emit("answer");
}

function halt() {
  clearTimeout(waiting);
  checking?.abort();
  live.progress = null;
}

on("open", () => {
  halt();
  glancing?.abort();
  glancing = null;
  Object.assign(live, { full: null, glance: null, view: "after" });
});

on("data", ({ typed }) => {
  halt();
  if (!state.dragging) drag += 1;
  if (!state.dragging && !current()) waiting = setTimeout(check, typed ? AFTER_TYPING : 0);
  glance();
  emit("answer");
});

// Map, design, collapse and the report: one long task at a time, with its progress and a way to cancel.

import { call } from "./api.js";
import { scene, setScene } from "./camera.js";
import { failed, show, toast } from "./dialogs.js";
import { button, bytesOf, document, h, language, numberOrText, options, say, t, table, tIn } from "./dom.js";
import { save } from "./filing.js";
import { assign, itemAt, movable, moved } from "./items.js";
import { current } from "./live.js";
import { namesIn } from "./schema.js";
import { canonical, edit, emit, on, replaceData, state, unsaved } from "./store.js";

export const tasks = { running: null, map: null, design: null, collapse: null };
const asked = { opening: 0, step: 300, hidden: false };

/** A map holds wherever its own opening is moved to, and for nothing else. */
function mapKey(opening) {
  const item = itemAt(["openings", opening]);
  if (!item || !movable(item)) return state.key;
  const data = structuredClone(state.doc.data);
  assign(data, item.path, moved(item, -item.box[0], -item.box[1]));
  return `${state.epoch} ${canonical(data)}`;
}

const keyOf = (name, opening) => (name === "map" ? mapKey(opening) : state.key);
const fresh = (name) => (tasks[name] && tasks[name].key === keyOf(name, tasks[name].opening) ? tasks[name] : null);

function changed() {
  if (!state.doc) return;
  const map = asked.hidden ? null : fresh("map");
  if (scene.map !== (scene.map = map?.positions ? map : null)) emit("tool");
  setScene({});
  emit("task");
}

async function run(name, values) {
  tasks.running?.control.abort();
  const own = { name, control: new AbortController(), opening: values.opening, key: keyOf(name, values.opening) };
  Object.assign(tasks, { running: own, [name]: null });
  changed();
  const progress = (said) => {
    own.progress = said;
    emit("progress");
  };
  const answer = await call(name, values, { signal: own.control.signal, progress });
  if (tasks.running === own) tasks.running = null;
  if (!answer.cancelled && name !== "report") tasks[name] = { ...answer, key: own.key, opening: own.opening };
  changed();
  return answer;
}

export const cancel = () => tasks.running?.control.abort();

export function progressOf(name) {
  if (tasks.running?.name !== name) return null;
  return h(
    "div",
    { class: "working" },
    h("progress", { "aria-label": t("Progress") }),
    h("span"),
    button(tIn("page", "Cancel"), cancel),
  );
}

export function showProgress() {
  const { done, total, text } = tasks.running?.progress ?? {};
  for (const [bar, words] of [...document.querySelectorAll(".working")].map((each) => each.children)) {
    Object.assign(bar, { max: total || 1, value: done ?? 0, hidden: !total });
    words.textContent = total ? `${done} / ${total}` : say(text) || t("Starting…");
  }
}

/** Saves first, because a report is always of the file. */
export async function report(form) {
  const key = state.key;
  if ((unsaved() && !(await save())) || key !== state.key) return;
  const { name, revision } = state.doc;
  const answer = await run("report", { name, revision, lang: language.now, form });
  if (answer.cancelled || failed(answer)) return;
  const href = URL.createObjectURL(new Blob([bytesOf(answer.file)]));
  h("a", { href, download: name.replace(/toml$/i, form) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
  if (answer.notices.length) toast(answer.notices.map(say).join("\n"), true);
}

function moveTo(opening, [x, y]) {
  const item = itemAt(["openings", opening]);
  if (item && movable(item)) edit((data) => assign(data, item.path, moved(item, x - item.box[0], y - item.box[1])));
}

export const moveToCell = (index) => moveTo(scene.map.opening, scene.map.positions[index].at);

const notes = (all) => all.map((text) => h("p", { class: "note" }, say(text)));

function mapAnswer({ line, best, opening }) {
  const swatch = (kind, text) => h("span", {}, h("i", { class: kind }), text);
  const toggle = () => {
    asked.hidden = !asked.hidden;
    changed();
  };
  return [
    h("p", {}, say(line)),
    h(
      "div",
      { class: "swatches" },
      swatch("ok", t("no check fails")),
      swatch("barred", t("the same, outside the planning zone")),
      swatch("ng", "NG"),
    ),
    h(
      "p",
      { class: "note" },
      t("Click a square to centre the opening there."),
    ),
    h(
      "div",
      { class: "actions" },
      best && button(t("Move to the best"), () => moveTo(opening, best), { class: "primary" }),
      button(asked.hidden ? t("Show the map") : t("Hide the map"), toggle),
    ),
  ];
}

function designAnswer({ line, proposals, warnings }) {
  const apply = (proposal) => () => {
    replaceData(proposal.data);
    toast(t("The proposal is applied. Undo takes it back."));
    emit("applied");
  };
  const card = (proposal) =>
    h(
      "div",
      { class: "proposal" },
      h("p", {}, say(proposal.description)),
      h(
        "footer",
        {},
        h("span", { class: `tag ${proposal.complete ? "ok" : "gap"}` }, say(proposal.word)),
        h("b", {}, proposal.shown),
        button(t("Apply"), apply(proposal), { class: "primary" }),
      ),
    );
  return [h("p", {}, say(line)), proposals.map(card), notes(warnings)];
}

function collapseAnswer(answer) {
  const picture = ({ png, caption }) => h("img", { src: `data:image/png;base64,${png}`, alt: say(caption) });
  const enlarged = (each) => button(picture(each), () => show(say(each.caption), picture(each)), { class: "picture" });
  // Turned on its side, the table fits the panel.
  const { title, headings, rows } = answer.table ?? {};
  const [first, ...rest] = headings?.map((heading, i) => [heading, ...rows.map((row) => row[i])]) ?? [];
  return [first && table({ title, headings: first, rows: rest }), answer.pictures.map(enlarged), notes(answer.notes)];
}

function section(name, title, note, start, answered, controls = null) {
  const answer = fresh(name);
  const ready = Boolean(start && current()?.checks) && !tasks.running;
  const old = tasks[name] && !answer &&
    h("p", { class: "note" }, t("The model has changed since this was run."));
  return h(
    "section",
    { class: "task", "data-task": name },
    h(
      "header",
      {},
      h("div", {}, h("h3", {}, title), h("p", { class: "note" }, note)),
      button(t("Run"), () => start(), { disabled: !ready, "aria-label": t("Run: {title}", { title }) }),
    ),
    controls,
    progressOf(name) ?? old,
    answer && (answer.faults?.map((fault) => h("p", { class: "fault" }, say(fault.text))) ?? answered(answer)),
  );
}

export const design = () => run("design", { data: state.doc.data });

export function explorePanel() {
  const { data } = state.doc;
  const openings = namesIn("openings");
  asked.opening = Math.max(0, Math.min(asked.opening, openings.length - 1));
  const map = () => {
    asked.hidden = false;
    if (typeof asked.step === "number") {
      return run("map", { data: state.doc.data, opening: asked.opening, step: asked.step });
    }
    toast(t("Give the step as a number of mm."), true);
  };
  const which = {
    "aria-label": t("Opening"),
    onchange: ({ target }) => (asked.opening = target.selectedIndex),
  };
  const step = {
    "aria-label": t("Step"),
    value: asked.step,
    oninput: ({ target }) => (asked.step = numberOrText(target.value)),
  };
  const controls = openings.length > 0 && h(
    "div",
    { class: "actions" },
    h("select", which, options(openings.map((name, i) => [i, name]), asked.opening)),
    h("label", {}, t("every"), h("input", step), "mm"),
  );
  const collapse = () => run("collapse", { data: state.doc.data, lang: language.now });
  return [
    section(
      "design",
      t("Design"),
      t("Finds additions with which every check passes."),
      design,
      designAnswer,
    ),
    section(
      "map",
      t("Map"),
      t("Checks an opening at each place on a grid."),
      openings.length && map,
      mapAnswer,
      controls,
    ),
    section(
      "collapse",
      t("Collapse"),
      t("Bounds the load at which the slab collapses."),
      data.slab && collapse,
      collapseAnswer,
    ),
  ];
}

on("data", () => {
  const { running } = tasks;
  if (running && running.key !== keyOf(running.name, running.opening) && !running.control.signal.aborted) {
    cancel();
    toast(
      t("The model changed, so the task in hand was cancelled."),
    );
  }
  changed();
});
on("open", () => {
  cancel();
  Object.assign(tasks, { running: null, map: null, design: null, collapse: null });
});
on("progress", showProgress);

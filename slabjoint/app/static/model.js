// The panel that lists the model's tables, with the form of the one that is selected and the faults at their fields.

import { button, byId, fill, h, iconButton, options, say, t } from "./dom.js";
import { form, pathKey, row, stranger } from "./forms.js";
import { current } from "./live.js";
import { repeats, summary, tableLabel, tableOf } from "./schema.js";
import { starter } from "./starters.js";
import { append, edit, get, listed, on, remove, same, select, startsWith, state } from "./store.js";

const panel = byId("model");
const tables = () => Object.keys(state.schema.properties).filter((key) => !["format", "title"].includes(key));

const writer = (path) => (value, how) =>
  edit((data) => {
    const parent = get(path.slice(0, -1), data);
    if (value === undefined) delete parent[path.at(-1)];
    else parent[path.at(-1)] = value;
  }, how);

/** Adds a table, or another item of one that repeats. */
export function add(table, values = {}) {
  if (repeats(table)) return append(table, { ...starter(table), ...values });
  if (get([table]) === undefined) writer([table])(starter(table));
  select([table]);
}

/** Opens the form at a key and puts the cursor there. A table that the model lacks is added if `adding`. */
export function reveal(path, adding = null) {
  const [table, index] = path;
  if (tables().includes(table)) {
    const item = repeats(table) ? [table, index] : [table];
    if (get(item) !== undefined) select(item);
    else if (adding) {
      add(table, adding);
      path = [...state.selection, ...path.slice(typeof index === "number" ? 2 : 1)];
    }
  }
  const place = nearest(path);
  if (!place) return;
  for (let fold = place.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  const inputs = [...place.querySelectorAll("input, select, .add")].filter((each) => each.checkVisibility());
  const wanted = inputs.find((each) => each.value === "" && each.closest(".row")?.querySelector(".required"));
  (wanted ?? inputs[0])?.focus({ preventScroll: true });
  (wanted ?? place).scrollIntoView({ block: "nearest" });
  place.animate([{ backgroundColor: "#ffe9a8" }, { backgroundColor: "transparent" }], 1600);
}

function nearest(path) {
  const places = new Map([...panel.querySelectorAll("[data-path]")].map((each) => [each.dataset.path, each]));
  for (let length = path.length; length > 0; length--) {
    const found = places.get(pathKey(path.slice(0, length)));
    if (found) return found;
  }
  return null;
}

function entry(path, heading) {
  const open = same(path, state.selection);
  const name = h("span", { class: "name" }, heading());
  name.refresh = () => (name.textContent = heading());
  const marks = { class: "opener", "aria-expanded": open, "data-focus": pathKey(path) };
  return h(
    "div",
    { class: `item${open ? " open" : ""}${path.length === 1 ? " single" : ""}`, "data-path": pathKey(path) },
    h(
      "header",
      {},
      button(name, () => select(open ? null : path), marks),
      open && iconButton("bin", t("Remove: {heading}", { heading: heading() }), () => remove(path)),
    ),
    open && form(tableOf(path[0]), path, writer(path)),
  );
}

function section(table) {
  const label = tableLabel(table);
  if (!repeats(table)) return h("section", {}, entry([table], () => label));
  if (!Array.isArray(get([table]))) return stranger(table, get([table]), writer([table]));
  return h(
    "section",
    { "data-path": pathKey([table]) },
    h("header", {}, h("h3", {}, label), iconButton("plus", t("Add: {label}", { label }), () => add(table))),
    listed(get([table])).map((_, i) => entry([table, i], () => summary(tableOf(table), get([table, i]), i))),
  );
}

function render() {
  if (!state.doc) return;
  const { data } = state.doc;
  const offered = tables().filter((table) => repeats(table) || !(table in data));
  const chooser = h(
    "select",
    { "aria-label": t("Add a table") },
    options([["", t("Add a table…")], ...offered.map((table) => [table, tableLabel(table)])]),
  );
  const addChosen = () => {
    if (!chooser.value) return chooser.focus();
    add(chooser.value);
    reveal(state.selection);
  };
  const odd = Object.keys(data).filter((key) => !(key in state.schema.properties));
  const { title, format } = state.schema.properties;
  fill(
    panel,
    h(
      "div",
      { class: "form top" },
      row(title, ["title"], writer(["title"])),
      data.format !== format.const && row(format, ["format"], writer(["format"])),
      odd.map((key) => stranger(key, data[key], writer([key]))),
    ),
    tables().filter((table) => table in data).map(section),
    h("footer", {}, chooser, button(t("Add"), addChosen)),
  );
  showFaults();
}

function showFaults() {
  if (!state.doc) return;
  for (const name of panel.querySelectorAll(".name")) name.refresh();
  for (const old of panel.querySelectorAll(".fault")) old.remove();
  for (const old of panel.querySelectorAll(".faulty")) old.classList.remove("faulty");
  for (const old of panel.querySelectorAll("[aria-invalid]")) old.removeAttribute("aria-invalid");
  for (const fault of current()?.faults ?? []) {
    const place = nearest(fault.path);
    place?.closest(".item")?.classList.add("faulty");
    if (!place || (place.matches(".item") && !startsWith(fault.path, state.selection ?? []))) continue;
    if (place.nextElementSibling?.matches(".fault") && place.nextElementSibling.textContent === say(fault.brief)) {
      continue;
    }
    const message = h("p", { class: "fault" }, say(fault.brief));
    if (place.matches(".row, .entry")) {
      place.querySelectorAll("input, select:not(.build)").forEach((each) => each.setAttribute("aria-invalid", true));
      place.after(message);
      message.closest("details")?.toggleAttribute("open", true);
    } else place.firstElementChild.after(message);
  }
}

on("data", ({ typed }) => !typed && render());
on("language", render);
on("select", () => {
  render();
  panel.querySelector(".open")?.scrollIntoView({ block: "nearest" });
});
on("answer", showFaults);

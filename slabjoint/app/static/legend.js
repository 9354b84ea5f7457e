// The strip under the plan: which stage and field are shown, and their scale.

import { scene } from "./camera.js";
import { button, byId, figure, fill, h, options, say, t } from "./dom.js";
import { shownField } from "./field.js";
import { live } from "./live.js";
import { emit, on, state } from "./store.js";
import { viewControls } from "./tools.js";

const controls = h("div", { class: "choices" });
const scale = h("div", { class: "scale" });
const view = h("div");
let offered = {};
let built = "";
byId("legend").append(controls, scale, view);

function choose(changes) {
  Object.assign(live, changes);
  emit("answer");
}

function renderControls(shown) {
  offered = live.full?.views ?? offered;
  const stage = live.view in offered ? live.view : "after" in offered ? "after" : Object.keys(offered)[0];
  const fields = Object.entries(offered[stage]?.fields ?? {}).map(([name, field]) => [name, say(field.title)]);
  const stages = Object.entries(offered).map(([name, each]) => [name, say(each.title)]);
  const field = live.field && (shown?.name ?? live.field);
  // An open list must not be rebuilt under the pointer.
  if (built === (built = JSON.stringify([stages, fields, stage, field]))) return;
  const buttons = stages.map(([name, title]) =>
    button(title, () => choose({ view: name }), { "aria-pressed": name === stage })
  );
  const marks = { "aria-label": t("Field"), onchange: ({ target }) => choose({ field: target.value }) };
  fill(
    controls,
    stages.length > 0 && [
      h("div", { class: "segments" }, buttons),
      h("select", marks, options([...fields, ["", t("No field")]], field)),
    ],
  );
}

function render() {
  if (!state.doc) return;

  const shown = scene.map ? null : shownField();
  renderControls(shown);
  if (!shown || shown.standing === "stale") return fill(scale);
  const { low, high, colours, bands, field, standing } = shown;
  const note = standing === "provisional" ? h("b", {}, t("provisional")) : field.unit;
  fill(
    scale,
    h("div", { class: "bands" }, colours.map((colour) => h("i", { style: { background: `rgb(${colour})` } }))),
    h(
      "div",
      { class: "ends" },
      h("span", {}, figure(low, 3)),
      h("span", {}, note),
      h("span", {}, colours.length > bands ? "> 1" : figure(high, 3)),
    ),
  );
}

on("open", () => (offered = {}));
on("open language", () => fill(view, viewControls()));
on("answer language tool", render);

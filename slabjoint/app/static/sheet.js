// In place of the plan: each joint with its connectors' forces, the tables of the calculation, or a way to begin.

import { scene, setScene, setTool } from "./camera.js";
import { chooseFile } from "./dialogs.js";
import { button, byId, figure, fill, h, icon, language, svg, t, table, tIn } from "./dom.js";
import { boundsOf } from "./items.js";
import { current, live } from "./live.js";
import { startJoint, startSlab } from "./starters.js";
import { emit, get, on, state } from "./store.js";
import { DRAWINGS, lay, SCANS } from "./under.js";

const MOST_ROWS = 200;
const SIDE = 300;

export const way = (name, title, note, onclick) =>
  button([icon(name), h("b", {}, title), h("span", {}, note)], onclick, { class: "way" });

/** The ways to begin. `first` makes the document where there is none yet, and is given a name for it. */
export function ways(first = () => true) {
  const laying = (accept) => () =>
    chooseFile(accept, async (file) => (await first(file.replace(/\.[^.]*$/, ".toml"))) && lay(file));
  return [
    way(
      "bay",
      t("A drawing"),
      t("DXF or JWW: click the bay and its walls"),
      laying(DRAWINGS),
    ),
    way(
      "scan",
      t("A scan or PDF"),
      t("Scale it by two points, and trace"),
      laying(SCANS),
    ),
    way(
      "rectangle",
      t("A rectangle"),
      t("Give its size and its bars"),
      async () => {
        if (await first("slab.toml") && await startSlab()) setTool("select");
      },
    ),
  ];
}

function beginning() {
  return h(
    "div",
    { class: "beginning" },
    h("h2", {}, t("What is to be checked?")),
    h(
      "div",
      { class: "ways" },
      ways(),
      way(
        "joint",
        t("An anchor joint"),
        t("Bonded anchors on a face"),
        startJoint,
      ),
    ),
    h(
      "p",
      {},
      t("Walls, beams and every other kind are under “Add a table”."),
    ),
  );
}

function arrow([u, v], [du, dv]) {
  const length = Math.hypot(du, dv);
  if (length < 1) return null;
  const turn = Math.atan2(dv, du) * 180 / Math.PI;
  return svg("path", {
    d: `M0 0H${length}m-7-4l7 4-7 4`,
    class: "force",
    transform: `translate(${u} ${v})rotate(${turn})`,
  });
}

function face({ face: [width, height], connectors }) {
  const box = boundsOf([[-width / 2, -height / 2], [width / 2, height / 2], ...connectors.map(({ at }) => at)]);
  const scale = (SIDE - 70) / Math.max(box[2] - box[0], box[3] - box[1]);
  const place = (
    [x, y],
  ) => [SIDE / 2 + (x - (box[0] + box[2]) / 2) * scale, SIDE / 2 - (y - (box[1] + box[3]) / 2) * scale];
  const most = Math.max(1e-9, ...connectors.map(({ force }) => Math.hypot(...force ?? [0])));
  const [x, y] = place([-width / 2, height / 2]);
  return [
    svg("rect", { x, y, width: width * scale, height: height * scale, class: "face" }),
    svg("text", { x: SIDE / 2, y: y + height * scale + 22 }, `${figure(width)} × ${figure(height)} mm`),
    connectors.map(({ at, force, tension }, i) => {
      const [cx, cy] = place(at);
      return [
        force && arrow([cx, cy], [force[0] / most * 40, -force[1] / most * 40]),
        svg("circle", { cx, cy, r: 5, class: tension > 0 && "pulled" }),
        connectors.length <= 40 && svg("text", { x: cx - 12, y: cy - 8 }, i + 1),
      ];
    }),
  ];
}

/** A row along a support: a bar for the shear in each connector. */
function along({ connectors }) {
  const most = Math.max(1e-9, ...connectors.map(({ shear }) => Math.abs(shear)));
  const pitch = (SIDE - 30) / connectors.length;
  const bar = ({ shear }, i) => {
    const height = Math.abs(shear) / most * 110;
    return svg("rect", {
      x: 15 + i * pitch,
      y: shear > 0 ? 150 - height : 150,
      width: 0.7 * pitch,
      height,
      class: "bar",
    });
  };
  return [
    connectors.map(bar),
    svg("text", { x: SIDE / 2, y: 22 }, t("Shear in each connector")),
  ];
}

function jointCard([name, joint]) {
  const { connector, connectors } = joint;
  const headings = ["No.", "x", "y", t("Shear, kN"), t("Tension, kN")];
  const rows = connectors.slice(0, MOST_ROWS)
    .map(({ at, shear, tension }, i) => [i + 1, ...[...at, shear, tension].map((value) => figure(value))].map(String));
  const modes = Object.values(connector.modes).map((step) => [step.label, figure(step.value), step.unit]);
  return h(
    "article",
    { "data-joint": name },
    h("h2", {}, tIn("page", "Joint {name}", { name })),
    h(
      "div",
      { class: "joint" },
      svg(
        "svg",
        { viewBox: `0 0 ${SIDE} ${SIDE}`, role: "img", "aria-label": name },
        (joint.face ? face : along)(joint),
      ),
      h(
        "div",
        {},
        h(
          "div",
          { class: "rows", tabindex: 0 },
          table({ title: t("Connectors' forces"), headings, rows }),
        ),
        connectors.length > MOST_ROWS &&
          h("p", {}, t("slabjoint check --out lists them all.")),
      ),
    ),
    modes.length > 0 && table({
      title: t("The weakest connector"),
      headings: [t("Item"), t("Value"), t("Unit")],
      rows: modes,
    }),
  );
}

let shown = [];

function render() {
  if (!state.doc) return;
  const { data, under } = state.doc;
  const planned = data.slab || under.scan || under.drawing || scene.tool !== "select";
  const sheet = byId("sheet");
  sheet.hidden = Boolean(planned) && !scene.sheet;
  if (sheet.hidden) return;
  const empty = Object.keys(data).every((key) => ["format", "title", "job", "concrete"].includes(key));
  const answer = current();
  // The last sheets keep their place until the next come, but with no figure to read.
  const last = answer ?? live.full;
  sheet.classList.toggle("stale", !answer && !empty);
  const now = [last, empty, language.now];
  if (now.every((value, i) => value === shown[i])) return;
  shown = now;
  if (empty) return fill(sheet, beginning());
  const cards = last?.checks
    ? [...Object.entries(last.joints).map(jointCard), ...last.tables.map((each) => h("article", {}, table(each)))]
    : [];
  fill(
    sheet,
    cards.length ? cards : h(
      "p",
      { class: "nothing" },
      t("The sheets appear once the model can be checked."),
    ),
  );
}

on("select", () => {
  const [name] = state.selection ?? [];
  const sheet = name === "joints" && Boolean(get([...state.selection, "face"]));
  if (sheet === scene.sheet || !(sheet || ["slab", "openings", "supports", "beams", "fibres"].includes(name))) return;
  setScene({ sheet });
  emit("tool");
});
on("select", () => {
  const name = state.selection?.[0] === "joints" && get([...state.selection, "name"]);
  [...byId("sheet").children].find((card) => card.dataset.joint === name)?.scrollIntoView({ block: "nearest" });
});
on("answer language tool", render);

// The values that a new item starts with, and the dialogs that start a slab or a joint.

import { ask } from "./dialogs.js";
import { t, tIn } from "./dom.js";
import { BLANK, blank, choicesOf, keyLabel, namesIn, SHAPES, tableOf } from "./schema.js";
import { append, edit, isTable, listed, select, state } from "./store.js";

const LINE = [[BLANK, BLANK], [BLANK, BLANK]];

export function freeName(table, stem) {
  const taken = namesIn(table);
  let number = 1;
  while (taken.includes(`${stem}${number}`)) number += 1;
  return `${stem}${number}`;
}

const anchors = () => ({
  name: freeName("joints", "J"),
  kind: "dowel",
  face: [600, 600],
  grid: { columns: 2, rows: 2, dx: 250, dy: 250 },
  bar: "D16",
  grade: "SD295",
  embedment: 200,
  thickness: 400,
  bond_class: "A",
  term: "long",
  shear: [0, -20],
});

// Only what an item usually has is laid out. A value that only the user can know is left blank.
const STARTERS = {
  slab: () => ({ rect: Array(4).fill(BLANK), edges: BLANK }),
  openings: () => ({ name: freeName("openings", "O"), rect: Array(4).fill(BLANK) }),
  zones: () => ({ rect: Array(4).fill(BLANK) }),
  cantilevers: () => ({ rect: Array(4).fill(BLANK) }),
  supports: () => ({ name: freeName("supports", "W"), line: LINE }),
  beams: () => ({ name: freeName("beams", "B"), width: BLANK, depth: BLANK }),
  loads: () => ({ area: BLANK }),
  trim_bars: () => ({ opening: namesIn("openings").at(-1) ?? BLANK }),
  inplane: () => ({
    name: freeName("inplane", "E"),
    supports: [{ line: LINE, fix: "xy" }],
    loads: [{ area: [BLANK, BLANK] }],
  }),
  joints: () => ({ ...anchors(), shear: [BLANK, BLANK] }),
};

export const starter = (table) => structuredClone({ ...blank(tableOf(table)), ...STARTERS[table]?.() });

function field(table, key, value, more = {}) {
  const choices = choicesOf(table, key);
  const { unit } = tableOf(table).properties[key];
  const text = typeof value === "string";
  return { name: key, label: keyLabel(table, key), value, text, ...(choices.length ? { choices } : { unit }), ...more };
}

const placeholders = () =>
  t("These are only common values. Take yours from the drawings and the survey. All can be changed later.");

/** Gives the slab a shape, or with none asks for a rectangle. A new slab is asked for what a plan does not show. */
export async function startSlab(shape = null) {
  const { data } = state.doc;
  if (shape && isTable(data.slab)) {
    edit(({ slab }) => {
      SHAPES.forEach((key) => delete slab[key]);
      Object.assign(slab, shape);
    });
    return true;
  }
  const size = [
    { name: "width", label: t("Length along x"), value: 5400, unit: "mm", least: 200 },
    { name: "height", label: t("Length along y"), value: 3600, unit: "mm", least: 200 },
  ];
  const given = await ask({
    title: tIn("page", "The slab"),
    note: placeholders(),
    action: t("Make the slab"),
    fields: [
      ...(shape ? [] : size),
      field("slab", "thickness", 150),
      field("slab", "edges", ""), // nothing matters more, so it has no default
      field("concrete", "fc", data.concrete?.fc ?? 21),
      field("loads", "area", 0.8, { label: t("Finishes") }),
      field("loads", "use", "dwelling"),
      field("bars", "bars", "D10@200", { label: t("Bars, both faces and ways") }),
      field("bars", "grade", "SD295"),
      field("bars", "depth", 110),
    ],
  });
  if (!given) return false;
  const { thickness, edges, fc, area, use, bars, grade, depth } = given;
  edit((model) => {
    model.concrete = { ...model.concrete, fc };
    model.slab = { thickness, ...(shape ?? { rect: [0, 0, given.width, given.height] }), edges };
    model.loads = [...listed(model.loads), { area }, { use }];
    const sets = ["top", "bottom"].flatMap((face) => ["x", "y"].map((direction) => ({ face, direction })));
    model.bars = [...listed(model.bars), ...sets.map((set) => ({ ...set, bars, grade, depth }))];
  });
  select(null);
  return true;
}

export async function startJoint() {
  const joint = anchors();
  const given = await ask({
    title: t("A joint of bonded anchors"),
    note: placeholders(),
    action: t("Make the joint"),
    fields: [
      field("concrete", "fc", state.doc.data.concrete?.fc ?? 21),
      ...["thickness", "bar", "grade", "embedment", "term"].map((key) => field("joints", key, joint[key])),
      field("joints", "shear", 20, { label: t("Shear, downward") }),
      field("joints", "tension", 0),
    ],
  });
  if (!given) return;
  const { fc, shear, ...rest } = given;
  edit((model) => (model.concrete = { ...model.concrete, fc }), { tag: joint });
  append("joints", { ...joint, ...rest, shear: [0, -shear || 0] }, { tag: joint });
}

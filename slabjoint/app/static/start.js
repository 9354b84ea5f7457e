// The first screen: the ways to begin, the job's files, and the examples.

import { call } from "./api.js";
import { chooseFile, failed } from "./dialogs.js";
import { button, byId, fill, h, t, tIn } from "./dom.js";
import { create, open } from "./filing.js";
import { way, ways } from "./sheet.js";
import { on, state } from "./store.js";
import { lay } from "./under.js";

const FEATURED = ["hatch", "stair-opening", "dwelling", "steel-trimmer", "bracket-joints", "wall-door"];
/** Returns the examples' titles in the page's language, by the names of their files. */
const exampleTitles = () => ({
  "beam-details": tIn("example", "Torsion in an edge beam, and sleeves"),
  "bracket-joints": tIn("example", "A new beam on an old wall: dowels or PC bars"),
  "collapse-load": tIn("example", "Collapse load of a slab with a new stair"),
  "coupled-floor": tIn("example", "A floor held in its plane by a dowelled joint"),
  "dwelling": tIn("example", "Dwelling with a balcony and a new stair"),
  "fibre-by-cores": tIn("example", "Carbon fibre beside a row of cores"),
  "flat-slab": tIn("example", "Riser beside a column of a flat slab"),
  "guideline-doors": tIn("example", "Doors on three storeys of a party wall"),
  "hatch": tIn("example", "A 1,000 × 600 hatch in a 110 mm slab"),
  "in-plane-shear": tIn("example", "In-plane shear beside a stair opening"),
  "joint-tests": tIn("example", "Three tested joints of an external beam"),
  "long-term": tIn("example", "Long-term deflection of a cracked slab"),
  "new-stair": tIn("example", "A new stair in a 180 mm slab"),
  "office-duct": tIn("example", "A duct through an office floor"),
  "opening-with-beam": tIn("example", "A failed opening put right by a new beam"),
  "replaced-slab": tIn("example", "Replaced slab on bonded anchors"),
  "school-retrofit": tIn("example", "Braces for a four-storey school"),
  "side-beams": tIn("example", "Side-cast wall beam and foundation beam"),
  "slit-and-bearing": tIn("example", "Dowels across a slit, and bearing under a column"),
  "stair-opening": tIn("example", "Stair opening in a 110 mm slab"),
  "steel-trimmer": tIn("example", "A stair opening with a steel trimmer"),
  "strengths": tIn("example", "Cracking and ultimate strengths"),
  "wall-door": tIn("example", "A door in a party wall"),
});

function entry(title, note, onclick) {
  return button([h("b", {}, title), h("span", {}, note)], onclick, { class: "file" });
}

async function render() {
  if (state.doc) return;
  const found = await call("listing");
  if (state.doc || failed(found)) return;
  const stem = (name) => name.replace(/\.[^.]*$/, "");
  const rank = (name) => (FEATURED.indexOf(stem(name)) + 100) % 100 || 0;
  const examples = Object.entries(found.examples).sort(([a], [b]) => rank(a) - rank(b));
  const files = [
    ...found.models.map(({ name, unsaved }) =>
      entry(name, unsaved ? t("has unsaved work") : t("model"), () => open(name))
    ),
    ...[...found.drawings, ...found.scans].map((name) =>
      entry(
        name,
        t("start from this drawing"),
        async () => (await create(`${stem(name)}.toml`)) && lay(name),
      )
    ),
  ];
  const limit = state.largest / 1e6;
  fill(
    byId("start"),
    h(
      "div",
      {},
      h("h1", {}, t("From a drawing to a calculation sheet")),
      h(
        "p",
        {},
        t("Check an opening, a joint or another alteration to an existing concrete building."),
      ),
      h(
        "div",
        { class: "ways" },
        ways(create),
        way(
          "joint",
          t("An empty job"),
          t("For joints, walls and beams"),
          () => create("job.toml"),
        ),
      ),
      h(
        "div",
        { class: "lists" },
        h(
          "section",
          {},
          h("h2", {}, t("In the job's folder")),
          h("p", { class: "note" }, found.folder),
          h(
            "div",
            { class: "files" },
            files.length ? files : h("p", { class: "note" }, t("There is no model here yet.")),
          ),
          button(t("Copy a model in…"), () => chooseFile(".toml", open)),
          h(
            "p",
            { class: "note" },
            t("A file that you choose is copied here, up to {limit} MB.", { limit }),
          ),
        ),
        h(
          "section",
          {},
          h("h2", {}, t("Examples")),
          h(
            "div",
            { class: "files two" },
            examples.map(([name, title]) =>
              entry(exampleTitles()[stem(name)] ?? title, name, () => create(name, name))
            ),
          ),
        ),
      ),
    ),
  );
}

on("open language", render);

// The first screen: the ways to begin, the job's files, and the examples.

import { call } from "./api.js";
import { chooseFile, failed } from "./dialogs.js";
import { button, byId, fill, h, t } from "./dom.js";
import { create, open } from "./filing.js";
import { way, ways } from "./sheet.js";
import { on, state } from "./store.js";
import { lay } from "./under.js";

const FEATURED = ["hatch", "stair-opening", "dwelling", "steel-trimmer", "bracket-joints", "wall-door"];
const JAPANESE = {
  "beam-details": "梁の断面と貫通孔",
  "bracket-joints": "新設梁の接合部：アンカーと PC 鋼棒",
  "collapse-load": "崩壊荷重",
  "coupled-floor": "接合部と連成する床",
  "dwelling": "DXF から読む住戸と階段開口",
  "fibre-by-cores": "コア抜きと炭素繊維補強",
  "flat-slab": "フラットスラブ",
  "guideline-doors": "戸境壁の開口と階の検討",
  "hatch": "厚さ 110 mm のスラブの点検口",
  "in-plane-shear": "床の面内せん断",
  "joint-tests": "接合部の実験との比較",
  "long-term": "ひび割れを考慮した長期たわみ",
  "new-stair": "階段の新設",
  "office-duct": "事務所のダクト開口",
  "opening-with-beam": "小梁で補強する開口",
  "replaced-slab": "スラブの打替え",
  "school-retrofit": "校舎の耐震補強",
  "side-beams": "添え梁",
  "slit-and-bearing": "耐震スリットと支承",
  "stair-opening": "階段のための床開口",
  "steel-trimmer": "鉄骨梁で補強する開口",
  "strengths": "終局強度",
  "wall-door": "耐力壁のドア開口",
};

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
      entry(name, unsaved ? t("has unsaved work", "未保存の入力あり") : t("model", "モデル"), () => open(name))
    ),
    ...[...found.drawings, ...found.scans].map((name) =>
      entry(
        name,
        t("start from this drawing", "この図面から始める"),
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
      h("h1", {}, t("From a drawing to a calculation sheet", "図面から計算書まで")),
      h(
        "p",
        {},
        t(
          "Check an opening, a joint or another alteration to an existing concrete building.",
          "既存 RC 建物の開口・接合部などの改造を検討します。",
        ),
      ),
      h(
        "div",
        { class: "ways" },
        ways(create),
        way(
          "joint",
          t("An empty job", "空のモデル"),
          t("For joints, walls and beams", "接合部・壁・梁の検討に"),
          () => create("job.toml"),
        ),
      ),
      h(
        "div",
        { class: "lists" },
        h(
          "section",
          {},
          h("h2", {}, t("In the job's folder", "作業フォルダ")),
          h("p", { class: "note" }, found.folder),
          h(
            "div",
            { class: "files" },
            files.length
              ? files
              : h("p", { class: "note" }, t("There is no model here yet.", "モデルはまだありません。")),
          ),
          button(t("Copy a model in…", "モデルを取り込む…"), () => chooseFile(".toml", open)),
          h(
            "p",
            { class: "note" },
            t(
              `A file that you choose is copied here, up to ${limit} MB.`,
              `選んだファイルはここにコピーします（${limit} MB まで）。`,
            ),
          ),
        ),
        h(
          "section",
          {},
          h("h2", {}, t("Examples", "例題")),
          h(
            "div",
            { class: "files two" },
            examples.map(([name, title]) =>
              entry(t(title, JAPANESE[stem(name)] ?? title), name, () => create(name, name))
            ),
          ),
        ),
      ),
    ),
  );
}

on("open language", render);

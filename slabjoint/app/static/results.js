// The verdict, and the tabs under it: checks, coverage, notes and searches.

import { scene, setScene, setTool } from "./camera.js";
import { ask } from "./dialogs.js";
import { button, byId, fill, h, icon, options, say, t, tIn } from "./dom.js";
import { design, explorePanel, progressOf, report, showProgress, tasks } from "./explore.js";
import { check, current, live, provisional } from "./live.js";
import { reveal } from "./model.js";
import { placeLabel } from "./schema.js";
import { append, emit, get, on, select, state, unsaved } from "./store.js";

const FORMS = [["pdf", "PDF"], ["docx", "Word"], ["xlsx", "Excel"], ["html", "HTML"]];
let tab = "checks";
let form = "pdf";
let reportShown = "";

const gaps = (answer) => answer?.coverage?.filter((entry) => entry.state === "unchecked") ?? [];

function showTab(name) {
  tab = name;
  render();
  byId("details").scrollTop = 0;
}

/** Its state, its heading, its ratio and a line beneath. */
function standing() {
  const answer = current();
  const glance = provisional();
  if (answer?.crashed) {
    return ["fault", t("No answer"), "", t("Your work is kept.")];
  }
  if (answer?.faults) {
    return [
      "fault",
      tIn("page", "Not checked"),
      "",
      t("Something is missing or wrong in the model."),
    ];
  }
  if (answer) {
    const [worst] = answer.checks;
    const kind = answer.verdict === "ok" && !answer.complete ? "incomplete" : answer.verdict;
    return [
      kind,
      say(answer.word),
      worst?.shown,
      worst ? say(worst.title) : t("Add a slab, a joint or a member."),
    ];
  }
  if (glance?.shown) {
    const line = t("Coarse mesh, slab alone: ") + say(glance.title);
    return ["provisional", t("Provisional"), `≈ ${glance.shown}`, line];
  }
  const why = state.dragging && glance?.faults?.[0];
  return [
    "waiting",
    why ? t("Not here") : t("Checking…"),
    "",
    why ? say(why.brief) : say(live.progress?.text),
  ];
}

function renderVerdict() {
  const [kind, word, ratio, line] = standing();
  const verdict = byId("verdict");
  verdict.dataset.state = kind;
  verdict.classList.toggle("over", kind === "provisional" && provisional().ratio > 1);
  verdict.setAttribute("aria-busy", !current());
  fill(verdict, h("div", {}, h("h2", {}, word), h("output", {}, ratio)), h("p", { title: line }, line));
}

function checkRow(each, _, all) {
  const twins = all.filter((other) => say(other.title) === say(each.title)).length > 1;
  const open = scene.check === each.id;
  const toggle = () => {
    setScene({ check: open ? null : each.id });
    if (!open && each.path.length && each.path[0] !== "slab" && get(each.path)) select(each.path);
    if (!open && each.at) {
      // Its place must be seen: on the plan, after the work.
      if (live.view === "before") live.view = "after";
      setTool("select");
    }
    emit("answer");
    byId("details").querySelector(".working-out")?.scrollIntoView({ block: "nearest" });
  };
  const meter = h("span", { class: "meter" }, h("i", { style: { width: `${Math.min(100, 100 * each.ratio)}%` } }));
  const fact = (name, text) => text && [h("dt", {}, name), h("dd", {}, say(text))];
  return h(
    "div",
    { class: `check ${each.ok ? "ok" : "ng"}` },
    button(
      [
        h("span", {}, say(each.title), twins && h("small", {}, say(each.where))),
        h("b", {}, each.ok ? "" : "NG ", each.shown),
        meter,
      ],
      toggle,
      {
        "aria-expanded": open,
        "data-focus": each.id,
      },
    ),
    open && h(
      "div",
      { class: "working-out" },
      h("code", {}, say(each.formula)),
      h("code", { title: t("In N and mm") }, say(each.numbers)),
      h("p", {}, say(each.comparison), each.fraction && `　(${each.fraction})`),
      h(
        "dl",
        {},
        fact(t("Where"), each.where),
        fact(t("Before, here"), each.before),
        fact(t("Estimated error"), each.error),
        fact(t("Clause"), each.clause),
      ),
    ),
  );
}

function checksPanel(answer) {
  const propose = () => {
    design();
    showTab("explore");
  };
  const searchable = answer.verdict === "ng" && (state.doc.data.slab || state.doc.data.joints);
  const count = answer.checks.length && gaps(answer).length;
  return [
    (searchable || count > 0) && h(
      "div",
      { class: "actions next" },
      searchable && button(t("Find a remedy"), propose, { disabled: Boolean(tasks.running) }),
      count > 0 && button(t("{count} not checked", { count }), () => showTab("coverage"), { class: "gap" }),
    ),
    answer.checks.map(checkRow),
  ];
}

async function waive({ part, mode, name, title }) {
  const given = await ask({
    title: `${say(name)}: ${say(title)}`,
    note: t("The report prints your reason for leaving this unchecked."),
    fields: [{ name: "reason", label: t("Reason"), value: "", text: true }],
    action: t("Waive"),
  });
  if (given) append("waivers", { part, mode, reason: given.reason });
}

function coveragePanel(answer) {
  const order = ["unchecked", "waived", "checked", "not-needed"];
  const entry = (each) => {
    const opening = each.path[0] === "trim_bars" && each.part.match(/^opening (.*)/s)?.[1];
    const settle = () => reveal(each.path, opening ? { opening } : {});
    return h(
      "div",
      { class: `mode ${each.state}` },
      h(
        "header",
        {},
        h("span", {}, `${say(each.name)}${t(": ")}${say(each.title)}`),
        h("span", { class: "tag" }, say(each.word)),
      ),
      say(each.reason) && h("p", { class: "note" }, say(each.reason)),
      each.state === "unchecked" && h(
        "div",
        { class: "actions" },
        each.path.length > 0 && each.path[0] !== "waivers" &&
          button(`→ ${placeLabel(each.path)}`, settle, { class: "lead" }),
        each.part !== "model" && button(t("Waive…"), () => waive(each)),
      ),
    );
  };
  return order.flatMap((name) => answer.coverage.filter((each) => each.state === name)).map(entry);
}

function notesPanel({ warnings, assumptions }) {
  const list = (title, all) =>
    all.length > 0 && [h("h3", {}, title), h("ul", {}, all.map((text) => h("li", {}, say(text))))];
  return h(
    "div",
    { class: "notes" },
    list(tIn("page", "Warnings"), warnings),
    list(t("Assumptions"), assumptions),
  );
}

function faultsPanel({ faults, crashed }) {
  const entry = (fault) => {
    const place = placeLabel(fault.path);
    if (!place) return h("p", { class: "fault" }, say(fault.text));
    return button(
      [h("b", {}, place), say(fault.brief)],
      () => reveal(fault.path, get(fault.path.slice(0, 1)) ? null : {}),
      { class: "fault" },
    );
  };
  const distinct = new Map(faults.map((fault) => [placeLabel(fault.path) + say(fault.brief), fault]));
  return h(
    "div",
    { class: "notes" },
    [...distinct.values()].map(entry),
    crashed && button(t("Check again"), check),
  );
}

function renderReport() {
  const ready = Boolean(current()?.checks?.length) && !tasks.running;
  const label = unsaved() ? t("Save and download report") : t("Download report");
  // An open list must not be rebuilt under the pointer.
  if (reportShown === (reportShown = `${ready} ${label} ${tasks.running?.name}`)) return;
  fill(
    byId("report"),
    progressOf("report") ?? [
      button([icon("download"), label], () => report(form), {
        class: "primary",
        disabled: !ready,
        "data-focus": "report",
      }),
      h(
        "select",
        { "aria-label": t("Format"), onchange: ({ target }) => (form = target.value) },
        options(FORMS, form),
      ),
    ],
  );
}

function render() {
  if (!state.doc) return byId("verdict").setAttribute("aria-busy", true);
  renderVerdict();
  const answer = current();
  const tabs = [
    ["checks", t("Checks"), answer?.checks?.filter((each) => !each.ok).length],
    ["coverage", t("Coverage"), gaps(answer).length],
    ["notes", t("Notes"), answer?.warnings?.length],
    ["explore", t("Explore"), tasks.running && tasks.running.name !== "report" && "…"],
  ];
  const tabButton = ([name, title, count]) =>
    button([title, Boolean(count) && h("i", { class: name }, count)], () => showTab(name), {
      role: "tab",
      "aria-selected": tab === name,
      "data-focus": name,
    });
  fill(byId("tabs"), tabs.map(tabButton));
  // The last answer keeps its place until the next comes, but with nothing in it to read or click.
  const last = answer ?? (live.full?.checks ? live.full : null);
  const details = byId("details");
  details.inert = !answer && tab !== "explore";
  details.classList.toggle("stale", details.inert);
  const panels = { checks: checksPanel, coverage: coveragePanel, notes: notesPanel };
  fill(details, answer?.faults ? faultsPanel(answer) : tab === "explore" ? explorePanel() : last && panels[tab](last));
  renderReport();
  showProgress();
}

on("answer task language filing", render);
on("progress", () => state.doc && renderVerdict());
on("open applied", () => showTab("checks"));

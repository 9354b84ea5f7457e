// Starts the page, and keeps its top bar, its banner and the keys that work anywhere.

import { call, home } from "./api.js";
import { failed, show } from "./dialogs.js";
import { button, byId, document, fill, h, iconButton, language, say, t, table } from "./dom.js";
import { close, filing, overwrite, resume, revert, save, saveCopy } from "./filing.js";
import { emit, on, redo, state, undo, unsaved } from "./store.js";
import "./gestures.js";
import "./legend.js";
import "./plan.js";
import "./results.js";
import "./start.js";

function speak(lang) {
  document.documentElement.lang = language.now = lang;
  emit("language");
}

function showKeys() {
  const rows = [
    ["Ctrl+S, Ctrl+Z, Ctrl+Y", t("Save, undo, redo")],
    ["[  ]", t("Select the previous or the next item")],
    ["← ↑ → ↓", t("Move it by the snap; with nothing selected, pan")],
    ["Shift + ← ↑ → ↓", t("Resize it")],
    ["Delete", t("Remove it")],
    [
      "← ↑ → ↓, Enter",
      t("With a tool: move the cursor (finely with Shift), and click"),
    ],
    ["Esc", t("Give up the drag or the tool")],
    ["+  -  0", t("Zoom in, zoom out, fit")],
    ["Alt", t("Drag without snapping")],
  ];
  show(t("Keys on the plan"), table({ headings: [t("Key"), t("Action")], rows }));
}

function renderBar() {
  const { doc } = state;
  byId("start").hidden = Boolean(doc);
  byId("editor").hidden = !doc;
  document.title = doc ? `${unsaved() ? "● " : ""}${doc.name} – slabjoint` : "slabjoint";
  const tongue = (lang, name) =>
    button(name, () => {
      sessionStorage.setItem("language", lang);
      speak(lang);
    }, { lang, "aria-pressed": language.now === lang });
  fill(
    byId("bar"),
    h("span", { class: "brand" }, h("img", { src: new URL("icon.svg", home), alt: "" }), "slabjoint"),
    doc && [
      button(t("Files"), close, { class: "quiet" }),
      h("span", { class: "file-name" }, doc.name),
      h(
        "span",
        { id: "saved", class: unsaved() && "unsaved" },
        unsaved() ? t("Unsaved") : t("Saved"),
      ),
    ],
    h("span", { class: "spring" }),
    doc && [
      iconButton("undo", t("Undo"), undo, { disabled: !state.undo.length }),
      iconButton("redo", t("Redo"), redo, { disabled: !state.redo.length }),
      button(t("Save"), save, { disabled: !unsaved() }),
      button(t("Save as…"), saveCopy, { class: "quiet" }),
      button(t("Revert"), revert, { class: "quiet", disabled: !unsaved() || !doc.revision }),
      button(t("Keys"), showKeys, { class: "quiet" }),
    ],
    h("div", { class: "segments" }, tongue("en", "English"), tongue("ja", "日本語")),
  );
}

function banner() {
  const reason = (faults) => faults?.map((fault) => say(fault.text)).join(" ");
  if (!state.doc) return null;
  if (filing.offline) {
    return t(
      "The app's server does not answer, so nothing can be checked or saved. Run slabjoint app again to go on from your last kept change.",
    );
  }
  if (filing.conflict) {
    return [
      h(
        "span",
        {},
        t("The file has changed on disk. "),
        reason(filing.unreadable),
      ),
      button(t("Take the file on disk"), revert),
      button(t("Save mine under another name…"), saveCopy),
      button(t("Overwrite it"), overwrite),
    ];
  }
  return filing.unkept &&
    t("Unsaved work is kept only in this tab: ") + reason(filing.unkept);
}

addEventListener("keydown", (event) => {
  if (!state.doc || !(event.ctrlKey || event.metaKey) || event.isComposing || document.querySelector("dialog")) return;
  const action = { s: save, z: event.shiftKey ? redo : undo, y: redo }[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  if (action !== save && event.target.closest("#dimensions")) byId("plan").focus();
  action();
});

// Nothing more is taken while it could be neither checked nor kept.
on("filing", () => (byId("editor").inert = filing.offline));
on("open data filing language", renderBar);
on("open filing language", () => fill(byId("banner"), banner()));

const hello = await call("hello");
if (!failed(hello)) {
  language.catalogues = hello.catalogues;
  Object.assign(state, { schema: hello.schema, largest: hello.largest });
  const japanese = hello.lang === "ja" || navigator.language.startsWith("ja");
  speak(sessionStorage.getItem("language") ?? (japanese ? "ja" : "en"));
  await resume(hello);
}

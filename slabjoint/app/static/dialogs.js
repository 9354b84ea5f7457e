// Questions, notices and the file chooser.

import { upload } from "./api.js";
import { button, byId, document, fill, h, numberOrText, options, say, t } from "./dom.js";
import { on, state } from "./store.js";

let fading;

export function toast(text, bad = false) {
  fill(byId("toast"), h("div", { class: bad && "bad", onclick: () => fill(byId("toast")) }, text));
  clearTimeout(fading);
  fading = setTimeout(() => fill(byId("toast")), bad ? 12000 : 3500);
}

on("open", () => state.doc && fill(byId("toast")));

/** Tells of an answer's faults, and says whether it had any. */
export function failed(answer) {
  if (answer.faults) toast(answer.faults.map((fault) => say(fault.text)).join("\n"), true);
  return Boolean(answer.faults);
}

function control({ name, value, choices, least = -Infinity, text }) {
  if (choices) {
    return h(
      "select",
      { name, required: true },
      options(value ? choices : [["", t("choose…")], ...choices], value),
    );
  }
  if (typeof value === "boolean") return h("input", { name, type: "checkbox", checked: value });
  const input = h("input", { name, value, required: true, autocomplete: "off", inputmode: !text && "decimal" });
  input.addEventListener("input", () => {
    const number = numberOrText(input.value);
    const wrong = typeof number !== "number"
      ? t("Give a number.")
      : number < least && t("Give at least {least}.", { least });
    input.setCustomValidity((!text && wrong) || "");
  });
  return input;
}

function shown(form, attributes = {}) {
  const dialog = h("dialog", attributes, form);
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue);
    })
  );
}

/** The values of some fields by their names, or null if the user cancels. */
export async function ask({ title, note, fields = [], action = t("OK") }) {
  const controls = fields.map(control);
  const row = (field, i) =>
    h("label", { class: "row" }, h("span", {}, field.label), controls[i], h("span", { class: "unit" }, field.unit));
  const cancel = button(t("Cancel"), (event) => event.target.closest("dialog").close());
  const form = h(
    "form",
    { method: "dialog" },
    h("h2", {}, title),
    note && h("p", {}, note),
    fields.map(row),
    h("footer", {}, cancel, h("button", { class: "primary", value: "yes" }, action)),
  );
  if (await shown(form, { "aria-label": title }) !== "yes") return null;
  const read = (field, input) =>
    input.type === "checkbox" ? input.checked : field.choices || field.text ? input.value : numberOrText(input.value);
  return Object.fromEntries(fields.map((field, i) => [field.name, read(field, controls[i])]));
}

export function show(title, ...content) {
  const footer = h("footer", {}, h("button", {}, t("Close")));
  return shown(h("form", { method: "dialog" }, h("h2", {}, title), content, footer), { class: "wide" });
}

/** Lets the user choose a file, copies it into the job's folder, and gives its name there to `then`. */
export function chooseFile(accept, then) {
  const input = h("input", { type: "file", accept });
  input.addEventListener("change", async () => {
    const answer = await upload(input.files[0], state.largest);
    if (!failed(answer)) then(answer.name);
  });
  input.click();
}

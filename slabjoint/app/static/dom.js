// Builds elements, and words in both languages. Strings only ever become text nodes, so users' text stays text.

export const { document } = globalThis;
/** `catalogues` comes from the server, and holds each language's translations by their English. */
export const language = { now: "en", catalogues: {} };

function translated(key, message, fields) {
  const catalogue = language.catalogues[language.now] ?? {};
  const words = Object.hasOwn(catalogue, key) ? catalogue[key] : message;
  return fields ? words.replace(/\{(\w+)\}/g, (_, name) => fields[name]) : words;
}

/** Returns a message in the page's language. The message must be a literal, so that scripts/messages finds it. */
export const t = (message, fields) => translated(message, message, fields);

/** The same, for English that has several meanings. The context tells translators which one is meant. */
export const tIn = (context, message, fields) => translated(`${context}\x04${message}`, message, fields);

/** Wording from the server: both languages, or a plain string that is the same in each. */
export const say = (text) => (text && typeof text === "object" ? text[language.now] : text ?? "");

export const byId = (id) => document.getElementById(id);

const nodes = (children) => children.flat(Infinity).filter((child) => child || child === 0);

function built(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (name === "style") Object.assign(element.style, value);
    else if (name.startsWith("aria-") && typeof value === "boolean") element.setAttribute(name, value);
    else if (value !== false && value !== undefined && value !== null) {
      element.setAttribute(name, value === true ? "" : value);
    }
  }
  element.append(...nodes(children));
  return element;
}

export const h = (tag, attributes, ...children) => built(document.createElement(tag), attributes, children);

export const svg = (tag, attributes, ...children) =>
  built(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const button = (label, onclick, attributes = {}) =>
  h("button", { type: "button", onclick, ...attributes }, label);

export const options = (pairs, chosen) =>
  pairs.map(([value, label]) => h("option", { value, selected: String(value) === String(chosen) }, label));

const identity = (element) => element.dataset.focus ?? element.getAttribute("aria-label") ?? element.textContent;

// A button that is replaced between press and release would lose its click, so its panel waits for the release.
let pressed = null;
const postponed = new Map();
addEventListener(
  "pointerdown",
  ({ target, button }) => (pressed = button ? null : target.closest("button:enabled")),
  true,
);
for (const type of ["click", "pointerup", "pointercancel", "contextmenu", "keydown"]) {
  const release = () => {
    pressed = null;
    for (const [element, children] of [...postponed]) fill(element, children);
  };
  addEventListener(type, () => (type === "click" ? (pressed = null) : setTimeout(release)), true);
}

/** Replaces what an element holds, and gives the keyboard's focus back to the control that had it. */
export function fill(element, ...children) {
  if (element.contains(pressed)) return void postponed.set(element, children);
  postponed.delete(element);
  const focused = element.contains(document.activeElement) ? document.activeElement : null;
  const top = element.scrollTop;
  element.replaceChildren(...nodes(children));
  element.scrollTop = top;
  if (!focused) return;
  const twin = [...element.querySelectorAll(focused.tagName)].find((each) => identity(each) === identity(focused));
  twin?.focus({ preventScroll: true });
  if (typeof twin?.selectionStart === "number") twin.setSelectionRange(focused.selectionStart, focused.selectionEnd);
}

/** A number as people type it, full-width too. Anything else stays text, for the model to refuse. */
export function numberOrText(typed) {
  const plain = typed.normalize("NFKC").replace(/[−ー‐–]/g, "-").replace("。", ".").trim();
  const number = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(number) ? number : typed;
}

export const figure = (value, digits = 4) =>
  (Math.abs(value) < 5e-7 ? 0 : value).toLocaleString("en", { maximumSignificantDigits: digits });

export const bytesOf = (base64) => {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
};

export function table({ title, headings, rows }) {
  const figures = (i) => rows.filter((row) => /^[-–∞\d.,%]+$/.test(say(row[i]))).length > rows.length / 2;
  const kinds = headings.map((_, i) => figures(i) && "number");
  const cell = (text, i) => h("td", { class: kinds[i] }, say(text));
  return h(
    "table",
    {},
    title && h("caption", {}, say(title)),
    h("thead", {}, h("tr", {}, headings.map((heading, i) => h("th", { class: kinds[i] }, say(heading))))),
    h("tbody", {}, rows.map((row) => h("tr", {}, row.map(cell)))),
  );
}

const ICONS = {
  select: "M5 3l11 7-5 1.2L8.5 16z",
  opening: "M3 5h14v10H3zM3 5l14 10M17 5L3 15",
  core: "M4 10a6 6 0 1 0 12 0a6 6 0 1 0-12 0M6 6l8 8M14 6l-8 8",
  wall: "M2 7h16v6H2zM6 7l-3 6M11 7l-3 6M16 7l-3 6",
  beam: "M5 4h10M5 16h10M10 4v12",
  column: "M6 6h8v8H6zM10 2v4M10 14v4M2 10h4M14 10h4",
  fibre: "M2 6h16v8H2zM5 9h10M5 11.5h10",
  bars: "M7 3v14M13 3v14M3 7h14M3 13h14",
  zone: "M2 7h16v4h-4v4H6v-4H2z",
  outline: "M3 4h8v5h6v7H3z",
  bay: "M2 4h16v12H2zM10 4v12M6 9v2M5 10h2",
  walls: "M3 17V3h14M7 17V7h10",
  scale: "M2 7h16v6H2zM6 7v3M10 7v3M14 7v3",
  undo: "M7 4L3 8l4 4M3 8h9a4 4 0 0 1 0 8H9",
  redo: "M13 4l4 4-4 4M17 8H8a4 4 0 0 0 0 8h3",
  fit: "M3 7V3h4M13 3h4v4M17 13v4h-4M7 17H3v-4",
  plus: "M10 4v12M4 10h12",
  minus: "M4 10h12",
  bin: "M4 6h12M8 6V4h4v2M6 6l.7 10h6.6L14 6",
  close: "M5 5l10 10M15 5L5 15",
  download: "M10 3v10M6 9l4 4 4-4M4 17h12",
  scan: "M5 2h7l4 4v12H5zM12 2v4h4M8 11h5M8 14h5",
  rectangle: "M3 5h14v10H3z",
  joint: "M4 3h12v14H4zM8 7v.1M12 7v.1M8 13v.1M12 13v.1",
};

export const icon = (name) =>
  svg("svg", { class: "icon", viewBox: "0 0 20 20", "aria-hidden": true }, svg("path", { d: ICONS[name] }));

export const iconButton = (name, label, onclick, attributes = {}) =>
  button(icon(name), onclick, { class: "quiet", title: label, "aria-label": label, ...attributes });

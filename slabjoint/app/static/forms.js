// An editor for any value that the schema describes. Each is given a `write`, which takes undefined to remove the key.

import { button, h, icon, iconButton, numberOrText, options, say, t, tIn } from "./dom.js";
import { BLANK, blank, isBlank, kindOf, namesIn, SHAPES, summary, variants } from "./schema.js";
import { endStep, get, isTable, listed } from "./store.js";

const GRADES = ["SD295", "SD345", "SD390", "SR235", "SS400"];
const REFERS_TO = { opening: "openings", joint: "joints", joints: "joints", cut: "cuts", wall: "walls" };
const unfolded = new Set();

export const pathKey = (path) => JSON.stringify(path);

/** What the cells of a tuple are called. */
function cellNames(key, count) {
  const [x, y] = ["x", "y"];
  if (key === "rect") return [x, y, t("width"), t("height")];
  if (key === "circle") return [x, y, t("diameter")];
  if (key === "edge_distance") return [t("below"), t("above")];
  if (["face", "core", "plate"].includes(key)) return [t("width"), t("height")];
  if (key === "parts") return [t("width"), t("thickness")];
  const plane = "at line along polygon points inside balcony shear force area moment size plan centre".split(" ")
    .includes(key);
  return plane && count === 2 ? [x, y] : Array.from({ length: count }, (_, i) => String(i + 1));
}

function scalar(nodes, { path, property, write, name, fallback }) {
  const value = get(path);
  const shown = value === undefined || value === BLANK ? "" : typeof value === "object" ? JSON.stringify(value) : value;
  const marks = { "aria-label": name, "data-focus": pathKey(path), onblur: endStep };
  const typed = (given) => write(given, { tag: pathKey(path), typed: true });
  const words = nodes.flatMap((node) => node.enum ?? (node.const === undefined ? [] : [node.const]));
  const flag = nodes[0].type === "boolean";
  if (flag && typeof fallback === "boolean" && typeof (value ?? fallback) === "boolean") {
    const onchange = ({ target }) => typed(target.checked === fallback ? undefined : target.checked);
    return h("input", { ...marks, type: "checkbox", checked: value ?? fallback, onchange });
  }
  if (flag || nodes.every((node) => node.enum || node.const !== undefined)) {
    const known = flag ? [[true, tIn("page", "yes")], [false, t("no")]] : [];
    known.push(...words.map((word) => [word, say(property.words[word]) || word]));
    const standard = known.find(([word]) => word === fallback)?.[1];
    if (shown !== "" && !known.some(([word]) => word === shown)) known.push([shown, String(shown)]);
    const all = [["", standard ? `(${standard})` : "–"], ...known];
    const onchange = ({ target }) => typed(target.selectedIndex ? all[target.selectedIndex][0] : undefined);
    return h("select", { ...marks, onchange }, options(all, shown));
  }
  const numeric = nodes.some((node) => ["number", "integer"].includes(node.type));
  const key = path.findLast((step) => typeof step === "string");
  const named = nodes.some((node) => node.type === "string" && !node.const) && numeric ? "forces" : REFERS_TO[key];
  const hints = [...words, ...(key === "grade" ? GRADES : []), ...(named ? namesIn(named) : [])];
  const input = h("input", {
    ...marks,
    value: shown,
    placeholder: fallback ?? "",
    autocomplete: "off",
    spellcheck: "false",
    class: numeric && "number",
    list: hints.length > 0 && `hints${pathKey(path)}`,
    oninput: () => typed(input.value.trim() === "" ? undefined : numeric ? numberOrText(input.value) : input.value),
  });
  return [input, hints.length > 0 && h("datalist", { id: `hints${pathKey(path)}` }, options(hints.map((x) => [x, x])))];
}

function tuple(node, field) {
  const { path, write, fallback } = field;
  const names = cellNames(path.findLast((step) => typeof step === "string"), node.prefixItems.length);
  const flat = kindOf(variants(node.prefixItems[0])[0]) === "scalar";
  const cells = node.prefixItems.map((item, i) => {
    const writeCell = (value, how) => {
      const all = [...(Array.isArray(get(path)) ? get(path) : fallback ?? blank(node))].slice(0, names.length);
      all[i] = value ?? fallback?.[i] ?? blank(item);
      write(isBlank(all) ? undefined : Array.from(all, (each) => each ?? BLANK), how);
    };
    const name = `${field.name} ${flat ? names[i] : i + 1}`;
    const inner = editor(item, { ...field, path: [...path, i], write: writeCell, name, fallback: fallback?.[i] });
    return flat ? h("span", { class: "cell" }, h("i", {}, names[i]), inner) : inner;
  });
  return h("div", { class: flat ? `cells of-${cells.length}` : "stack" }, cells);
}

const adder = (name, onclick, path) =>
  button([icon("plus"), t("Add")], onclick, {
    class: "quiet add",
    "aria-label": t("Add: {name}", { name }),
    "data-focus": pathKey([...path, "+"]),
  });

const remover = (name, onclick) => iconButton("bin", t("Remove: {name}", { name }), onclick);

function list(node, field) {
  const { path, write } = field;
  const items = () => listed(get(path));
  const [inner] = variants(node.items);
  const rows = items().map((item, i) => {
    const name = `${field.name} ${i + 1}`;
    const writeItem = (value, how) => write(items().with(i, value ?? blank(node.items)), how);
    const own = editor(node.items, { ...field, path: [...path, i], write: writeItem, name, fallback: undefined });
    const drop = remover(name, () => write(items().length > 1 ? items().toSpliced(i, 1) : undefined));
    const attributes = { "data-path": pathKey([...path, i]) };
    if (kindOf(inner) !== "table") return h("div", { ...attributes, class: "entry" }, h("i", {}, i + 1), own, drop);
    return h("div", { ...attributes, class: "card" }, h("header", {}, summary(inner, item, i), drop), own);
  });
  const add = () => write(items().length ? [...items(), blank(node.items)] : blank(node));
  return h("div", { class: "stack" }, rows, adder(field.name, add, path));
}

function map(node, field) {
  const { path, write } = field;
  const entries = () => Object.entries(isTable(get(path)) ? get(path) : {});
  const rows = entries().map(([first], i) => {
    let key = first;
    const put = (pair, how) => write(Object.fromEntries(entries().map((old) => (old[0] === key ? pair : old))), how);
    const rename = ({ target }) => {
      const taken = target.value !== key && entries().some(([other]) => other === target.value);
      target.setCustomValidity(taken ? t("This name is taken.") : "");
      if (taken) return target.reportValidity();
      put([target.value, get(path)[key]], { tag: pathKey([...path, i]), typed: true });
      key = target.value;
    };
    const name = `${field.name} ${i + 1}`;
    const value = scalar(variants(node.additionalProperties), {
      ...field,
      name,
      path: [...path, key],
      write: (given, how) => put([key, given ?? BLANK], how),
    });
    const onblur = ({ target }) => (target.value = key);
    const title = h("input", { value: key, oninput: rename, onblur, "aria-label": `${name} ${t("name")}` });
    const drop = remover(name, () => write(Object.fromEntries(entries().filter(([other]) => other !== key))));
    return h("div", { class: "entry" }, title, value, drop);
  });
  const add = () => {
    const numbered = Array.from({ length: 101 }, (_, i) => `${String(path.at(-1))[0].toUpperCase()}${i + 1}`);
    const names = path.at(-1) === "factors" ? ["dead", "live", ...numbered] : numbered;
    write(
      Object.fromEntries([...entries(), [
        names.find((name) => !get([...path, name]) && get([...path, name]) !== 0),
        BLANK,
      ]]),
    );
  };
  return h("div", { class: "stack" }, rows, adder(field.name, add, path));
}

function nested(node, field) {
  const { path, write, name } = field;
  if (typeof path.at(-1) === "number") return form(node, path, write);
  if (get(path) === undefined) return adder(name, () => write(blank(node)), path);
  return h("div", { class: "card" }, h("header", {}, h("span"), remover(name, () => write())), form(node, path, write));
}

const EDITORS = { tuple, list, map, table: nested };

function sidesOfSlab() {
  return listed(get(["slab", "polygon"])).length || 4;
}

/** A key that may hold things of different builds gets a chooser among them. */
function editor(node, field) {
  const all = variants(node);
  const scalars = all.filter((each) => kindOf(each) === "scalar");
  const builds = [...scalars.slice(0, 1), ...all.filter((each) => kindOf(each) !== "scalar")];
  const value = get(field.path);
  const fits = (each) => (Array.isArray(value) ? each.type === "array" : isTable(value) === (each.type === "object"));
  const knows = (each) => isTable(value) && Object.keys(value).some((key) => each.properties?.[key]);
  const build = builds.find(knows) ?? builds.find(fits) ?? builds[0];
  const own = kindOf(build) === "scalar" ? scalar(scalars, field) : EDITORS[kindOf(build)](build, field);
  if (builds.length === 1) return own;
  const words = { scalar: t("one value"), tuple: t("a pair"), list: t("each side") };
  const onchange = ({ target }) => {
    const wanted = builds[target.selectedIndex];
    const one = (Array.isArray(value) ? get(field.path)[0] : get(field.path)) ?? BLANK;
    if (wanted.type === "array") field.write(Array(wanted.prefixItems?.length ?? sidesOfSlab()).fill(one));
    else if (wanted.type !== "object") field.write(isTable(one) ? blank(wanted) : one);
    else if (isTable(one) && Object.keys(one).some((key) => wanted.properties[key])) field.write(one);
    // Its first key tells one kind of table from another.
    else field.write({ [Object.keys(wanted.properties)[0]]: BLANK, ...blank(wanted) });
  };
  const pairs = builds.map((each, i) => [i, words[kindOf(each)] ?? say(Object.values(each.properties)[0].label)]);
  const marks = { class: "build", "aria-label": t("Form of: {name}", { name: field.name }), onchange };
  const chooser = h("select", marks, options(pairs, builds.indexOf(build)));
  return h(
    "div",
    { class: kindOf(build) === "scalar" ? "pair" : "stack" },
    kindOf(build) === "scalar" ? [own, chooser] : [chooser, own],
  );
}

export function row(property, path, write, required = false) {
  const name = say(property.label);
  const control = editor(property, { path, property, write, name, fallback: property.default ?? undefined });
  const wide = variants(property).some((each) => kindOf(each) !== "scalar") || path.at(-1) === "reason";
  const unit = h("span", { class: "unit" }, property.unit);
  const label = h("span", { class: required && "required", title: path.at(-1) }, name, wide && unit);
  return h(
    wide ? "div" : "label",
    { class: wide ? "row wide" : "row", "data-path": pathKey(path) },
    label,
    control,
    !wide && unit,
  );
}

/** The keys that a table must have, or has, come first. The rest are folded away. */
export function form(node, path, write) {
  const values = () => (isTable(get(path)) ? get(path) : {});
  const writer = (key) => (value, how) => {
    const next = { ...values(), [key]: value };
    // A table has one shape, so starting another replaces it.
    const replaced = SHAPES.includes(key) && value !== undefined ? SHAPES.filter((x) => x !== key && x in next) : [];
    for (const gone of [...replaced, ...(value === undefined ? [key] : [])]) delete next[gone];
    write(next, replaced.length ? {} : how);
  };
  const keys = Object.keys(node.properties).sort((a, b) => (b === "name") - (a === "name"));
  const needed = (key) => Boolean(node.required?.includes(key));
  const first = keys.filter((key) =>
    (keys.length < 7 && !SHAPES.includes(key)) || key === "name" || needed(key) || key in values()
  );
  const rest = keys.filter((key) => !first.includes(key));
  const rows = (some) => some.map((key) => row(node.properties[key], [...path, key], writer(key), needed(key)));
  const open = unfolded.has(pathKey(path)) || first.length < 2 && Object.keys(values()).length === 0;
  const more = h(
    "details",
    { open },
    h("summary", {}, t("More ({count})", { count: rest.length })),
    rows(rest),
  );
  more.addEventListener("toggle", () => unfolded[more.open ? "add" : "delete"](pathKey(path)));
  const unknown = Object.keys(values()).filter((key) => !keys.includes(key));
  return h(
    "div",
    { class: "form" },
    unknown.map((key) => stranger(key, values()[key], writer(key))),
    rows(first),
    rest.length > 0 && more,
  );
}

/** A key that the schema does not know stays until the user removes it. */
export const stranger = (key, value, write) =>
  h(
    "div",
    { class: "entry stranger" },
    h("code", {}, `${key} = ${JSON.stringify(value)}`),
    remover(key, () => write()),
  );

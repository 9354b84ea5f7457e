// Reads the model's schema: what a key may hold, its label, and a blank value for it.

import { say, t } from "./dom.js";
import { isTable, listed, state } from "./store.js";

/** What a model file has for a value that is not known yet. */
export const BLANK = "?";
export const SHAPES = ["rect", "polygon", "circle", "dxf"];

/** The things that a node may be, without null. */
export function variants(node) {
  if (node.$ref) return [state.schema.$defs[node.$ref.split("/").pop()]];
  const choices = node.anyOf ?? node.oneOf;
  return choices ? choices.flatMap(variants) : node.type === "null" ? [] : [node];
}

export function kindOf(node) {
  if (node.type === "object") return node.properties ? "table" : "map";
  return node.prefixItems ? "tuple" : node.type === "array" ? "list" : "scalar";
}

/** With every key and item that it must have. */
export function blank(given) {
  const [node] = variants(given);
  const kind = kindOf(node);
  if (kind === "tuple") return node.prefixItems.map(blank);
  if (kind === "list") return Array.from({ length: node.minItems || 1 }, () => blank(node.items));
  if (kind === "scalar") return BLANK;
  const nested = (node.required ?? []).filter((key) => kindOf(variants(node.properties[key])[0]) !== "scalar");
  return Object.fromEntries(nested.map((key) => [key, blank(node.properties[key])]));
}

export const isBlank = (value) => (Array.isArray(value) ? value.every(isBlank) : value === BLANK);

export const repeats = (table) => kindOf(variants(state.schema.properties[table])[0]) === "list";

/** The schema of one of the model's tables, or of an item of it. */
export function tableOf(table) {
  const [node] = variants(state.schema.properties[table]);
  return node.items ? variants(node.items)[0] : node;
}

export const tableLabel = (table) => say(state.schema.properties[table]?.label) || table;

export const keyLabel = (table, key) => say(tableOf(table).properties[key].label);

export const choicesOf = (table, key) =>
  Object.entries(tableOf(table).properties[key].words).map(([word, label]) => [word, say(label)]);

/** As the model calls an item: by its name, or else by its kind and its number. */
export const nameOf = (table, index) => state.doc.data[table][index]?.name ?? `${table.slice(0, -1)}-${index + 1}`;

export const namesIn = (table) => listed(state.doc.data[table]).map((_, index) => nameOf(table, index));

/** A few words by which to know an item. */
export function summary(node, item, index) {
  if (!isTable(item)) return `No. ${index + 1}`;
  if (item.name) return String(item.name);
  const words = Object.entries(node.properties ?? {})
    .filter(([key]) => ["string", "number"].includes(typeof item[key]) && item[key] !== BLANK)
    .slice(0, 3)
    .map(([key, { words, unit }]) => say(words[item[key]]) || `${item[key]} ${unit}`.trim());
  return words.join(t(", ")) || `No. ${index + 1}`;
}

/** A key's place in words, such as "Bars 3 › Effective depth". */
export function placeLabel(path) {
  const words = [];
  let node = state.schema;
  for (const step of path) {
    const next = typeof step === "number" ? variants(node).find((each) => each.items)?.items : null;
    const property = variants(node).find((each) => each.properties?.[step])?.properties[step];
    if (next) words.push(`${words.pop()} ${step + 1}`);
    if (property) words.push(say(property.label));
    if (!(node = next ?? property)) break;
  }
  return words.join(" › ");
}

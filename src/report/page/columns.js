// The columns that several tables have.

/** @import { Model } from "./model.js" */
/** @import { Column } from "./table.js" */
import { html } from "./dom.js";
import { amount, lineName, measured, titled } from "./words.js";

const byName = new Intl.Collator("en", { numeric: true }).compare;

/**
 * @param {string} title
 * @param {(id: number) => number} value
 * @returns {Column}
 */
export function numberColumn(title, value, format = amount) {
  return {
    title,
    numeric: true,
    cell: (id) => [Number.isNaN(value(id)) ? "" : format(value(id))],
    compare: (a, b) => (value(a) || 0) - (value(b) || 0),
  };
}

/**
 * @param {string} title
 * @param {(id: number) => string} text
 * @returns {Column}
 */
export function textColumn(title, text) {
  return {
    title,
    cell: (id) => [html("bdi", {}, text(id))],
    compare: (a, b) => byName(text(a), text(b)),
  };
}

/**
 * @param {Model} model
 * @param {string} title
 * @returns {Column}
 */
export function endsColumn(model, title) {
  const { names, source, target } = model;
  return {
    title,
    opens: true,
    cell: (line) => lineName(model, line),
    compare: (a, b) =>
      byName(names[source[a]], names[source[b]]) || byName(names[target[a]], names[target[b]]),
  };
}

/**
 * Gives all values as many decimals, so that their digits line up.
 * @param {number[]} values
 * @returns {(value: number) => string}
 */
function evenFormat(values) {
  const known = values.filter((value) => value > 0).sort((a, b) => a - b);
  const [least, usual, most] = [0, known.length >> 1, known.length - 1].map((at) => known[at]);
  if (known.every(Number.isInteger)) return amount;
  if (most >= 1e15 || least < 1e-4) return measured;
  const digits = Math.max(0, 2 - Math.floor(Math.log10(usual)), -Math.floor(Math.log10(least)));
  const options = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  return new Intl.NumberFormat("en-US", options).format;
}

/**
 * A link as a project: its number, ends, length, size and cost.
 * @param {Model} model
 * @returns {Column[]}
 */
export function projectColumns(model) {
  const cost = (/** @type {number} */ link) => model.cost(link);
  const measures = model.linkMeasures.filter(({ unit }) => !unit || unit !== model.costUnit);
  return [
    { ...numberColumn("No.", (link) => model.turn[link]), rising: true },
    endsColumn(model, "New link"),
    ...measures.map(({ title, unit, of, values }) =>
      numberColumn(titled(title, unit), of, evenFormat(Array.from(values))),
    ),
    numberColumn(titled("Cost", model.costUnit), cost, evenFormat(model.costs)),
  ];
}

/** @import { Loops } from "./loops.js" */
/** @import { Model } from "./model.js" */
/** @import { Plans } from "./plans.js" */
/** @import { Column, TableSpec } from "./table.js" */
import { byId, html, makeSwitch } from "./dom.js";
import { Fate, idsWhere } from "./model.js";
import { Table } from "./table.js";
import { amount, lineName } from "./words.js";

/**
 * @param {string} title
 * @param {(line: number) => number} value
 * @returns {Column}
 */
function numberColumn(title, value, format = amount) {
  return {
    title,
    numeric: true,
    cell: (line) => [format(value(line))],
    compare: (a, b) => value(a) - value(b),
  };
}

/**
 * @param {Model} model
 * @param {string} title
 * @returns {Column}
 */
function nameColumn(model, title) {
  const { names, source, target } = model;
  const { compare } = new Intl.Collator("en", { numeric: true });
  return {
    title,
    cell: (line) => lineName(model, line),
    compare: (a, b) =>
      compare(names[source[a]], names[source[b]]) || compare(names[target[a]], names[target[b]]),
  };
}

/**
 * None where the file has no ids.
 * @param {Model} model
 * @returns {Column[]}
 */
function idColumns({ bridgeIds }) {
  if (Object.keys(bridgeIds).length === 0) return [];
  const { compare } = new Intl.Collator("en", { numeric: true });
  const id = (/** @type {number} */ line) => bridgeIds[line] ?? "";
  return [
    {
      title: "Id",
      cell: (line) => [html("bdi", {}, id(line))],
      compare: (a, b) => compare(id(a), id(b)),
    },
  ];
}

/**
 * Gives all costs as many decimals, so that their digits line up.
 * @param {number[]} costs
 * @returns {(cost: number) => string}
 */
function costFormat(costs) {
  const most = costs.reduce((a, b) => Math.max(a, b), 0);
  const least = costs.reduce((a, b) => (b > 0 ? Math.min(a, b) : a), most);
  if (costs.every(Number.isInteger) || most >= 1e15 || least < 1e-4) return amount;
  const digits = Math.max(2, 1 - Math.floor(Math.log10(least)));
  const options = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  return new Intl.NumberFormat("en-US", options).format;
}

/**
 * @param {Model} model
 * @param {Loops} loops
 * @returns {TableSpec}
 */
function linksTable(model, loops) {
  const summaries = model.links.map((link) => loops.summary(link));
  const summary = (/** @type {number} */ link) => summaries[link - model.edgeCount];
  const worst = numberColumn("Worst impact", (link) => summary(link).worst);
  return {
    id: "links",
    title: "Links",
    whenEmpty: "The plan has no links.",
    lines: model.links.slice(),
    columns: [
      nameColumn(model, "New link"),
      numberColumn("Cost", (link) => model.cost(link), costFormat(model.costs)),
      numberColumn("Bridges protected", (link) => summary(link).bridges),
      worst,
    ],
    sortedBy: worst,
    printed: 2000,
  };
}

/**
 * @param {Model} model
 * @returns {TableSpec}
 */
function bridgesTable(model) {
  const { fate, before } = model;
  const impact = numberColumn("Impact", (line) => before.impactOf(line));
  const outcomes = ["", "Protected", "Unprotected", "Left alone"];
  /** @type {Column} */
  const outcome = {
    title: "With the plan",
    cell: (line) => [html("span", { class: `fate-${fate[line]}` }, outcomes[fate[line]])],
    compare: (a, b) => fate[a] - fate[b] || impact.compare(b, a),
  };
  return {
    id: "bridges",
    title: "Bridges",
    whenEmpty: "The network has no bridge.",
    lines: idsWhere(0, model.edgeCount, (line) => before.below[line] >= 0),
    columns: [
      nameColumn(model, "Bridge"),
      impact,
      ...(model.hasPlan ? [outcome] : []),
      ...idColumns(model),
    ],
    sortedBy: impact,
    printed: model.hasPlan ? 25 : 100,
  };
}

/**
 * @param {Model} model
 * @returns {TableSpec}
 */
function unprotectedTable(model) {
  const impact = numberColumn("Impact with the plan", (line) => model.after.impactOf(line));
  return {
    id: "unprotected",
    title: "Unprotected",
    whenEmpty: "",
    lines: idsWhere(0, model.lineCount, (line) => model.fate[line] === Fate.unprotected),
    columns: [nameColumn(model, "Bridge"), impact, ...idColumns(model)],
    sortedBy: impact,
    printed: 2000,
  };
}

/**
 * @param {Plans} plans
 * @returns {TableSpec[]}
 */
function riskTables(plans) {
  const { model } = plans;
  const turn = { ...numberColumn("Order", (link) => plans.turn[link]), rising: true };
  const cost = numberColumn("Cost", (link) => model.cost(link), costFormat(model.costs));
  const risk = numberColumn("Risk", (line) => plans.risk[line]);
  const impact = numberColumn("Impact", (line) => model.before.impactOf(line));
  const links = {
    id: "links",
    title: "Links",
    whenEmpty: "The plan has no links.",
    current: () => model.links.slice(),
    columns: [nameColumn(model, "New link"), turn, cost],
    sortedBy: turn,
    printed: 2000,
  };
  const left = {
    id: "unprotected",
    title: "Bridges left",
    whenEmpty: "The plan leaves no bridge.",
    current: () => plans.bridges.filter((line) => model.fate[line] === Fate.unprotected),
    columns: [nameColumn(model, "Bridge"), risk, impact, ...idColumns(model)],
    sortedBy: risk,
    printed: 100,
  };
  return [links, left].map((spec) => ({ ...spec, lines: spec.current() }));
}

/**
 * Makes the tables and their tabs.
 * @param {Model} model
 * @param {Loops} loops
 * @param {(line: number) => void} onChoose
 * @returns {(line: number) => void} Shows a line's row; -1 clears the selection.
 */
export function makeTables(model, loops, onChoose) {
  const specs = model.plans ? riskTables(model.plans) : [bridgesTable(model)];
  if (model.hasPlan && !model.plans) {
    specs.unshift(linksTable(model, loops));
    if (model.fate.includes(Fate.unprotected)) specs.push(unprotectedTable(model));
  }
  const tables = specs.map((spec) => new Table(spec, onChoose));
  byId("tables").append(...tables.map((table) => table.element));

  let openId = (specs.find((spec) => spec.lines.length > 0) ?? specs[0]).id;
  const open = (/** @type {string} */ id) => {
    openId = id;
    for (const { element } of tables) element.classList.toggle("closed", element.id !== id);
  };
  const moveTab = makeSwitch(
    "tabs",
    specs.map(({ id, title, lines }) => [id, `${title} (${amount(lines.length)})`]),
    openId,
    open,
  );
  open(openId);
  model.plans?.listeners.push(() => {
    for (const [at, label] of byId("tabs").querySelectorAll("span").entries()) {
      tables[at].refresh();
      label.textContent = `${specs[at].title} (${amount(tables[at].lines.length)})`;
    }
  });

  return (line) => {
    const holders = tables.filter(({ lines }) => lines.includes(line)).map(({ spec }) => spec.id);
    if (holders.length > 0 && !holders.includes(openId)) open(holders[0]);
    moveTab(openId);
    for (const table of tables) table.select(line);
  };
}

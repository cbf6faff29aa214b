/** @import { Loops } from "./loops.js" */
/** @import { Model } from "./model.js" */
/** @import { Column, TableSpec } from "./table.js" */
import { endsColumn, numberColumn, projectColumns, textColumn } from "./columns.js";
import { html } from "./dom.js";
import { Fate, idsWhere } from "./model.js";

/**
 * None where the file has no ids.
 * @param {Model} model
 */
function idColumns({ edgeIds }) {
  return edgeIds.length > 0 ? [textColumn("Id", (line) => edgeIds[line] ?? "")] : [];
}

/**
 * @param {Loops} loops
 * @returns {TableSpec}
 */
function linksTable(loops) {
  const { model } = loops;
  const summaries = model.links.map((link) => loops.summary(link));
  const summary = (/** @type {number} */ link) => summaries[link - model.edgeCount];
  const worst = numberColumn("Worst impact (nodes)", (link) => summary(link).worst);
  return {
    id: "links",
    kind: "line",
    title: "Links",
    whenEmpty: "The plan has no links.",
    rows: () => model.links.slice(),
    columns: [
      ...projectColumns(model),
      numberColumn("Bridges protected", (link) => summary(link).bridges),
      worst,
    ],
    sortedBy: worst,
    printed: 20,
  };
}

/**
 * @param {Model} model
 * @returns {TableSpec}
 */
function bridgesTable(model) {
  const { fate, before } = model;
  const impact = numberColumn("Impact (nodes)", (line) => before.impactOf(line));
  const outcomes = ["", "Protected", "Unprotected", "Left alone"];
  /** @type {Column} */
  const outcome = {
    title: "With the plan",
    cell: (line) => [html("span", { class: `fate-${fate[line]}` }, outcomes[fate[line]])],
    compare: (a, b) => fate[a] - fate[b] || impact.compare(b, a),
  };
  return {
    id: "bridges",
    kind: "line",
    title: "Bridges",
    whenEmpty: "The network has no bridge.",
    rows: () => idsWhere(0, model.edgeCount, (line) => before.below[line] >= 0),
    columns: [
      endsColumn(model, "Bridge"),
      impact,
      ...(model.hasPlan ? [outcome] : []),
      ...idColumns(model),
    ],
    sortedBy: impact,
    printed: model.hasPlan ? 5 : 30,
  };
}

/**
 * @param {Model} model
 * @returns {TableSpec}
 */
function unprotectedTable(model) {
  const impact = numberColumn("Impact with the plan (nodes)", (line) => model.after.impactOf(line));
  return {
    id: "unprotected",
    kind: "line",
    title: "Unprotected",
    whenEmpty: "",
    rows: () => idsWhere(0, model.lineCount, (line) => model.fate[line] === Fate.unprotected),
    columns: [endsColumn(model, "Bridge"), impact, ...idColumns(model)],
    sortedBy: impact,
    printed: 10,
  };
}

/**
 * @param {Model} model
 * @returns {TableSpec}
 */
function cutNodesTable({ names, weak, hasPlan }) {
  const { before, after } = weak;
  const impact = numberColumn("Impact (nodes)", (node) => before.impact.get(node) ?? 0);
  const left = numberColumn("With the plan", (node) => after.impact.get(node) ?? 0);
  const name = { ...textColumn("Cut node", (node) => names[node]), opens: true };
  return {
    id: "cut-nodes",
    kind: "node",
    title: "Cut nodes",
    whenEmpty: "",
    rows: () => [...new Set([...before.impact.keys(), ...after.impact.keys()])],
    columns: [name, impact, ...(hasPlan ? [left] : [])],
    sortedBy: impact,
    printed: 10,
  };
}

/** @param {Loops} loops */
export function bridgeTables(loops) {
  const { model } = loops;
  const { before, after } = model.weak;
  return [
    ...(model.hasPlan ? [linksTable(loops)] : []),
    bridgesTable(model),
    ...(model.hasPlan && model.fate.includes(Fate.unprotected) ? [unprotectedTable(model)] : []),
    ...(before.impact.size + after.impact.size > 0 ? [cutNodesTable(model)] : []),
  ];
}

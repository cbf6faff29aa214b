/** @import { Outages } from "./outages.js" */
/** @import { Plans } from "./plans.js" */
/** @import { Column, TableSpec } from "./table.js" */
import { numberColumn, projectColumns } from "./columns.js";
import { outageTitle } from "./outage_words.js";
import { rough, shareText, titled } from "./words.js";

/**
 * @param {Plans} plans
 * @returns {TableSpec}
 */
function projectsTable({ model, outages, removed }) {
  const { total, units, protects } = outages;
  const columns = [
    ...projectColumns(model),
    numberColumn(
      "Risk removed",
      (link) => removed[link],
      (risk) => shareText(risk, total),
    ),
    numberColumn(titled("Demand protected", units.demand), (link) => protects[link], rough),
  ];
  return {
    id: "links",
    kind: "line",
    title: "Links",
    whenEmpty: "The plan has no links.",
    rows: () => model.links.slice(),
    columns,
    sortedBy: columns[0],
    printed: 20,
  };
}

/**
 * @param {Outages} outages
 * @returns {TableSpec}
 */
function outagesTable(outages) {
  const { model, units } = outages;
  /** @type {Column} */
  const name = {
    title: "Failure",
    opens: true,
    cell: (id) => outageTitle(outages, id),
    compare: (a, b) => a - b,
  };
  const title = titled(model.hasPlan ? "Risk left" : "Risk", units.risk);
  const risk = numberColumn(title, (id) => outages.after.risk[id], rough);
  const today = numberColumn("Risk today", (id) => outages.before.risk[id], rough);
  const nodes = numberColumn("Nodes out", (id) => outages.after.nodes[id]);
  return {
    id: "outages",
    kind: "outage",
    title: model.hasPlan ? "Outages left" : "Outages",
    whenEmpty: "No failure leaves a node without supply.",
    rows: () => outages.listed("after"),
    columns: [
      name,
      nodes,
      numberColumn(titled("Demand out", units.demand), (id) => outages.after.demand[id], rough),
      ...(model.hasPlan ? [today] : []),
      risk,
    ],
    sortedBy: risk,
    printed: model.hasPlan ? 10 : 40,
  };
}

/** @param {Outages} outages */
export function riskTables(outages) {
  const { plans } = outages.model;
  return [...(plans ? [projectsTable(plans)] : []), outagesTable(outages)];
}

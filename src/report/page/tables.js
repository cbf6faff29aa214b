/** @import { Choice, Model } from "./model.js" */
/** @import { TableSpec } from "./table.js" */
import { byId, makeSwitch } from "./dom.js";
import { Table } from "./table.js";
import { amount } from "./words.js";

/**
 * Makes the tables and their tabs.
 * @param {Model} model
 * @param {TableSpec[]} specs
 * @param {(choice: Choice) => void} onChoose
 * @returns {(choice: Choice | null) => void} Shows the selection's row, if it has one.
 */
export function makeTables(model, specs, onChoose) {
  const tables = specs.map((spec) => new Table(spec, (id) => onChoose({ kind: spec.kind, id })));
  byId("tables").append(...tables.map((table) => table.element));
  const title = (/** @type {Table} */ { spec, ids }) => `${spec.title} (${amount(ids.length)})`;

  let openId = (tables.find(({ ids }) => ids.length > 0) ?? tables[0]).spec.id;
  const open = (/** @type {string} */ id) => {
    openId = id;
    for (const { element } of tables) element.classList.toggle("closed", element.id !== id);
  };
  const moveTab = makeSwitch(
    "tabs",
    tables.map((table) => [table.spec.id, title(table)]),
    openId,
    open,
  );
  open(openId);
  model.plans?.listeners.push(() => {
    for (const [at, label] of byId("tabs").querySelectorAll("span").entries()) {
      tables[at].refresh();
      label.textContent = title(tables[at]);
    }
  });

  return (choice) => {
    const idIn = (/** @type {Table} */ { spec }) => (choice?.kind === spec.kind ? choice.id : -1);
    const holders = tables.filter((t) => t.ids.includes(idIn(t))).map(({ spec }) => spec.id);
    if (holders.length > 0 && !holders.includes(openId)) open(holders[0]);
    moveTab(openId);
    for (const table of tables) table.select(idIn(table));
  };
}

/** @import { Child } from "./dom.js" */
/** @import { Outages } from "./outages.js" */
import { html } from "./dom.js";
import { Kind } from "./outages.js";
import { amount, lineLabel, lineName, nodeName } from "./words.js";

/** By `Kind`. */
export const kindTitles = [
  "With nothing broken",
  "Edge",
  "Segment between valves",
  "Site",
  "Group that fails together",
  "Shared route",
  "New link that is a sole supply",
];

/**
 * @param {Outages} outages
 * @param {number} id
 * @returns {Child[]}
 */
export function outageName(outages, id) {
  const { model } = outages;
  const kind = outages.kind[id];
  if (kind === Kind.intact) return ["Without supply"];
  if (kind === Kind.site) return ["Site ", nodeName(model, outages.shut(id)[0])];
  if (kind === Kind.group) return ["Group ", html("bdi", {}, outages.names[id])];
  const lines = outages.lines(id);
  if (lines.length === 0) return [kindTitles[kind]];
  const more = lines.length > 1 ? [` +${amount(lines.length - 1)}`] : [];
  return [kind === Kind.stretch ? "Route of " : "", ...lineLabel(model, lines[0]), ...more];
}

/**
 * The same, and where it is: an id says little to most readers.
 * @param {Outages} outages
 * @param {number} id
 * @returns {Child[]}
 */
export function outageTitle(outages, id) {
  const { model } = outages;
  const [first] = outages.lines(id);
  const isPlaced = outages.kind[id] === Kind.group || !model.edgeIds[first];
  const place = isPlaced ? [] : [" ", html("span", { class: "place" }, ...lineName(model, first))];
  return [...outageName(outages, id), ...place];
}

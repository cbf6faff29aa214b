// Zones, as a band of colour under their edges.

/** @import { Layer } from "./layers.js" */
/** @import { Model } from "./model.js" */
/** @import { Scene } from "./scene.js" */
import { idsWhere } from "./model.js";
import { counted } from "./words.js";

const zoneColours = 8;

/**
 * Such as "pressure zone 3"; empty where the node is in none.
 * @param {Model} model
 * @param {number} node
 */
export function zoneName({ zones }, node) {
  const name = zones?.names[zones.ofNode[node]];
  return name ? `${zones?.noun} ${name}` : "";
}

/**
 * By zone: the colour that its neighbours use least, and of those the one that all use least.
 * @param {Model} model
 * @param {Int32Array} ofNode
 * @param {number} count
 */
function colourZones({ source, target }, ofNode, count) {
  /** @type {Map<number, number[]>} */
  const earlier = new Map();
  for (let line = 0; line < source.length; line++) {
    const [a, b] = [ofNode[source[line]], ofNode[target[line]]];
    if (a === b || a < 0 || b < 0) continue;
    const neighbours = earlier.get(Math.max(a, b)) ?? [];
    neighbours.push(Math.min(a, b));
    earlier.set(Math.max(a, b), neighbours);
  }
  const colours = new Int32Array(count);
  const uses = new Float64Array(zoneColours);
  for (let zone = 0; zone < count; zone++) {
    const cost = uses.slice();
    for (const other of earlier.get(zone) ?? []) cost[colours[other]] += count;
    colours[zone] = cost.indexOf(Math.min(...cost));
    uses[colours[zone]]++;
  }
  return colours;
}

/**
 * @param {Model} model
 * @param {Scene} scene
 * @returns {Layer[]}
 */
export function zoneLayers(model, scene) {
  if (!model.zones) return [];
  const { noun, names, ofNode } = model.zones;
  const colours = colourZones(model, ofNode, names.length);
  const named = names.length <= zoneColours;
  const group = named
    ? `${noun[0].toUpperCase()}${noun.slice(1)}`
    : `${counted(names.length, noun)} share these colours`;
  return idsWhere(0, Math.min(names.length, zoneColours)).map((colour) => ({
    group,
    label: named ? names[colours.indexOf(colour)] || "no value" : " ",
    colour: `zone-${colour}`,
    width: 16,
    halo: true,
    lines: idsWhere(0, model.edgeCount, (edge) => {
      const zone = ofNode[model.source[edge]];
      return zone === ofNode[model.target[edge]] && colours[zone] === colour && scene.shows(edge);
    }),
  }));
}

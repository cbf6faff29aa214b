// The shape of what page_data.cpp writes. A "line" is an edge of the network or, after the edges,
// a link of the plan. A `Packed` is a column of integers, and `Amounts` one of numbers.

/** @import { CurvePoint, CurveResult, InspectResult, SolveResult } from "./fields.js" */

/** @typedef {string} Packed */
/** @typedef {string} Amounts */
/** @typedef {{origin: number, step: number, steps: Packed}} AxisData */
/** @typedef {{geographic: boolean, x: AxisData, y: AxisData, via: Packed, unit: string, scales: number[]}} PlacesData */
/** @typedef {{noun: string, names: string[], ofNode: Packed, shown: boolean}} ZonesData */
/** @typedef {{block: Packed, parent: Packed, line: Packed, impact: Packed}} ForestData */
/** @typedef {{nodes: Packed, impacts: Packed, lines: Packed}} WeakData */
/** @typedef {[number, number]} Ends */

/**
 * @typedef {object} Credits
 * @property {number} matchedLinks
 * @property {number} exposedLeaves
 * @property {number} compoundNodes
 * @property {boolean} root
 * @property {number} total
 */

/**
 * @typedef {object} Step
 * @property {"matching" | "exposed-pair" | "matched-link" | "deficient" | "semiclosed"
 *   | "locking-tree" | "twin-link"} kind
 * @property {number} subtree
 * @property {Ends[]} links
 * @property {number[]} merged
 * @property {number} [ceilingLeaf]
 * @property {Ends} [swappedOut]
 * @property {Ends} [swappedIn]
 * @property {Credits} [credits]
 */

/** @typedef {{ends: Packed, items: Packed}} RowsData */
/** @typedef {{nodes: Packed, demand: Amounts, risk: Amounts}} LossesData */

/**
 * @typedef {object} OutagesData
 * @property {{risk: string, demand: string, rate: string}} units
 * @property {number} total The risk with nothing built.
 * @property {Packed} kind By outage, as are those that follow.
 * @property {Record<number, string>} names Of groups.
 * @property {Amounts} rate
 * @property {RowsData} edges
 * @property {RowsData} shut Nodes.
 * @property {RowsData} links
 * @property {RowsData} valveEdges
 * @property {RowsData} valveNodes
 * @property {LossesData} fixed
 * @property {Packed} outageOf By part, as are those that follow.
 * @property {Packed} nodeOf
 * @property {LossesData} parts
 * @property {Packed} fates With nothing built.
 * @property {Packed} oneWay Edges.
 * @property {Packed} reserves Nodes.
 * @property {Packed} islanders Nodes.
 * @property {boolean} partsSpanJoins
 */

/**
 * @typedef {object} PlansData
 * @property {number} first The plan to open at.
 * @property {number} [asked]
 * @property {number} [own]
 * @property {number} floor
 * @property {CurvePoint[]} points
 * @property {{fates: {at: Packed, to: Packed}, removed: {at: Packed, to: Amounts}}[]} steps
 *   By plan, what differs from the one before: the fates of parts, and the risks that links remove.
 * @property {{csv: string, geojson: string}} files
 */

/**
 * @typedef {object} PageData
 * @property {SolveResult | CurveResult | InspectResult | null} result
 * @property {string[]} names
 * @property {PlacesData | null} places
 * @property {ZonesData | null} zones
 * @property {string} tiles The address of the street map, or empty.
 * @property {Packed} supply
 * @property {number} minImpact
 * @property {boolean} keepIslands
 * @property {Packed} source
 * @property {Packed} target
 * @property {Packed} fate
 * @property {number[] | null} costs Null where there is no plan.
 * @property {string} costUnit
 * @property {{title: string, unit: string, values: Amounts}[]} linkMeasures
 * @property {string[]} edgeIds Empty where the file gives none.
 * @property {ForestData} before
 * @property {ForestData | null} joined
 * @property {ForestData | null} after
 * @property {OutagesData | null} outages On a page about risk, which has no `fate`, `joined` or `after`.
 * @property {PlansData | null} plans
 * @property {WeakData} weakBefore
 * @property {WeakData} weakAfter
 * @property {Step[] | null} trace Empty where it cannot be drawn.
 */

/**
 * The inverse of `packed_column` in packed.hpp.
 * @param {Packed} text
 */
export function unpack(text) {
  const values = new Int32Array(text.length);
  let [count, value, bits, weight] = [0, 0, 0, 1];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const group = (code === 33 ? 92 : code) - 63;
    bits += (group & 31) * weight;
    weight *= 32;
    if (group >= 32) continue;
    value += bits % 2 ? -(bits + 1) / 2 : bits / 2;
    values[count++] = value;
    bits = 0;
    weight = 1;
  }
  return values.slice(0, count);
}

/**
 * The inverse of `packed_amounts` there.
 * @param {Amounts} text
 */
export function unpackAmounts(text) {
  const bits = new DataView(new ArrayBuffer(8));
  return new Float64Array(unpack(text)).map((high) => {
    bits.setInt32(0, high);
    return bits.getFloat64(0);
  });
}

// The shape of what page_data.cpp writes. A "line" is an edge of the network or, after the edges,
// a link of the plan. A `Packed` is a column of integers.

/** @import { CurvePoint, CurveResult, InspectResult, SolveResult } from "./fields.js" */

/** @typedef {string} Packed */
/** @typedef {{origin: number, step: number, steps: Packed}} AxisData */
/** @typedef {{geographic: boolean, x: AxisData, y: AxisData, via: Packed, unit: string, scales: number[]}} PlacesData */
/** @typedef {{noun: string, names: string[], ofNode: Packed, shown: boolean}} ZonesData */
/** @typedef {{block: Packed, parent: Packed, line: Packed, impact: Packed}} ForestData */
/** @typedef {{nodes: Packed, lines: Packed}} WeakData */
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

/**
 * @typedef {object} CurveData
 * @property {number} before
 * @property {number} first The point to open at.
 * @property {boolean} isPlan Whether that is the plan that was asked for.
 * @property {Packed} bridges
 * @property {number[]} risks
 * @property {string} caveat What a share of the risk does not count, or empty.
 * @property {boolean} withinIslands
 * @property {CurvePoint[]} points
 * @property {Packed[]} changed By point: the bridges that only one of it and the one before protects.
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
 * @property {Record<number, string>} bridgeIds By line, where the file gives one.
 * @property {ForestData} before
 * @property {ForestData | null} joined
 * @property {ForestData | null} after
 * @property {CurveData | null} curve
 * @property {WeakData} weakBefore
 * @property {WeakData} weakAfter
 * @property {Step[] | null} trace Empty where it cannot be drawn.
 */

/**
 * The inverse of `packed_column` in page_data.cpp.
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

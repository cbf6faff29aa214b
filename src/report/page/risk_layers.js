// The network on a page about risk: each edge and site by the risk of its outage.

/** @import { Layer } from "./layers.js" */
/** @import { Stage } from "./model.js" */
/** @import { Outages } from "./outages.js" */
/** @import { Scene } from "./scene.js" */
import { idsWhere } from "./model.js";
import { Kind } from "./outages.js";
import { rough, roundDown } from "./words.js";

/**
 * The least risks of up to four classes: round numbers that all plans share.
 * @param {Outages} outages
 */
function riskClasses({ before: { risk, cuts }, kind }) {
  const risks = risk
    .filter((value, id) => value > 0 && cuts[id] && kind[id] !== Kind.intact)
    .sort();
  const [worst, usual] = [risks.length - 1, risks.length >> 1].map((at) => risks[at] ?? 0);
  const lows = [1, 2, 3].map((rank) => roundDown(usual * (worst / usual) ** (rank / 4 - 0.15)));
  return { worst, lows: [...new Set([0, ...(worst > usual ? lows : [])])] };
}

/** @type {ReturnType<typeof riskClasses> | undefined} */
let sharedClasses;

/**
 * By edge: the risk of the worst outage that it is part of and that cuts nodes off, or -1.
 * @param {Outages} outages
 * @param {Stage} stage
 */
function edgeRisks(outages, stage) {
  const { risk, cuts } = outages[stage];
  const risks = new Float64Array(outages.ofEdge).map((id) => (id >= 0 && cuts[id] ? risk[id] : -1));
  for (const [id, kind] of outages.kind.entries()) {
    if (kind < Kind.group || !cuts[id]) continue;
    for (const edge of outages.edges(id)) risks[edge] = Math.max(risks[edge], risk[id]);
  }
  return risks;
}

/**
 * @param {Outages} outages
 * @param {Scene} scene
 * @param {Stage} stage
 * @returns {{under: Layer[], over: Layer[]}} What lies under the links, and over them.
 */
export function riskLayers(outages, scene, stage) {
  const { model, units, ofSite } = outages;
  const [today, now] = [edgeRisks(outages, "before"), edgeRisks(outages, stage)];
  const edges = (/** @type {(edge: number) => boolean} */ test) =>
    idsWhere(0, model.edgeCount, (edge) => test(edge) && scene.shows(edge));
  sharedClasses ??= riskClasses(outages);
  const { worst, lows } = sharedClasses;
  const classes = lows.map((low, at) => {
    const next = lows[at + 1] ?? Infinity;
    const rank = lows.length === 1 ? 1 : Math.round((3 * at) / (lows.length - 1));
    const last = low > 0 ? `${rough(low)} or more` : worst > 0 ? `up to ${rough(worst)}` : "any";
    return {
      group: `Cuts nodes off, by risk${units.risk && ` in ${units.risk}`}`,
      label: next < Infinity ? `under ${rough(next)}` : last,
      colour: `impact-${rank}`,
      width: 1.6 + 1.3 * rank,
      lines: edges((edge) => low <= now[edge] && now[edge] < next),
    };
  });
  const hasValves = outages.kind.includes(Kind.segment);
  const { cuts } = outages[stage];
  const sites = idsWhere(0, ofSite.length, (node) => ofSite[node] >= 0 && cuts[ofSite[node]] > 0);
  const pointsOf = (/** @type {number[]} */ nodes) => nodes.map((node) => scene.pointOf[node]);
  return {
    under: [
      {
        label: hasValves ? "Shuts only its segment" : "No loss",
        colour: "safe",
        width: 1.2,
        lines: edges((edge) => today[edge] < 0 && now[edge] < 0),
      },
      {
        label: hasValves ? "No longer cuts off others" : "Protected",
        colour: "protected",
        width: 1.8,
        lines: edges((edge) => today[edge] >= 0 && now[edge] < 0),
      },
      ...classes,
    ],
    over: [
      {
        label: "Tank or generator",
        colour: "ink",
        shape: "box",
        points: pointsOf(outages.reserves),
      },
      {
        label: "Site that cuts nodes off",
        colour: "danger",
        shape: "ring",
        points: pointsOf(sites),
      },
      {
        label: "Without supply",
        colour: "danger",
        shape: "triangle",
        points: pointsOf(outages.islands(stage)),
      },
    ],
  };
}

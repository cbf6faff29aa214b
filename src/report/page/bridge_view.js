// A selection on a page about bridges: what the map picks out, and what the card says.

/** @import { Card, Details } from "./details.js" */
/** @import { Child } from "./dom.js" */
/** @import { Picked } from "./focus.js" */
/** @import { Layer } from "./layers.js" */
/** @import { Loops } from "./loops.js" */
/** @import { Choice, Stage } from "./model.js" */
/** @import { Scene } from "./scene.js" */
import { figureList, sentence, strong } from "./details.js";
import { html } from "./dom.js";
import { linesAmong } from "./focus.js";
import { Fate, idsWhere } from "./model.js";
import { cutOffByNode } from "./reach.js";
import { amount, counted } from "./words.js";

/** @typedef {{stage: Stage, lost: number[]}} Cut The nodes that a loss cuts off, and when. */

export class BridgeView {
  /**
   * @param {Loops} loops
   * @param {Details} details
   */
  constructor(loops, details) {
    this.loops = loops;
    this.model = loops.model;
    this.details = details;
  }

  /**
   * @param {Choice} choice
   * @param {Scene} scene
   * @param {Stage} shown
   * @returns {Picked}
   */
  pick({ kind, id }, scene, shown) {
    return kind === "node" ? this.#node(id, scene, shown) : this.#line(id, scene, shown);
  }

  /**
   * @param {Scene} scene
   * @param {number[]} lost
   * @returns {Layer[]}
   */
  #lostLayers(scene, lost) {
    const points = lost.map((node) => scene.pointOf[node]);
    return [
      { colour: "map", veil: true },
      { colour: "impact-1", width: 2, lines: linesAmong(this.model, scene, lost) },
      { label: "Cut off", colour: "impact-1", shape: "dot", points },
    ];
  }

  /**
   * @param {number} node
   * @param {Scene} scene
   * @param {Stage} shown
   * @returns {Picked}
   */
  #node(node, scene, shown) {
    const { model } = this;
    const { before, after, weak } = model;
    const stage = weak[shown].impact.has(node) ? shown : "before";
    const isCut = weak[stage].impact.has(node);
    const lost = isCut ? cutOffByNode(model, node, stage === "after") : [];
    const facts = isCut ? this.#loss(node, { stage, lost }) : [];
    if (isCut && model.hasPlan && !weak.after.impact.has(node)) {
      facts.push(sentence("The plan protects them."));
    }
    const members = before.members[before.block[node]];
    if (members > 1 && !isCut) {
      facts.push(sentence(`One of ${amount(members)} nodes that no one edge's loss can part.`));
    }
    const exposure = (/** @type {typeof before} */ forest) =>
      model.isFed(forest, node)
        ? `${counted(forest.depth[forest.block[node]], "bridge")} from the supply`
        : "not connected to the supply";
    if (model.supply.size > 0 && !model.supply.has(node)) {
      const later = model.hasPlan ? `; with the plan, ${exposure(after)}` : "";
      facts.push(sentence(`It is ${exposure(before)}${later}.`));
    }
    const card = this.details.nodeCard(node, facts);
    /** @type {Layer} */
    const ring = { colour: "ink", shape: "ring", points: [scene.pointOf[node]] };
    return {
      nodes: [node],
      layers: [...(isCut ? this.#lostLayers(scene, lost) : []), ring],
      card: isCut ? { ...card, kind: "Cut node" } : card,
    };
  }

  /**
   * @param {number} line
   * @param {Scene} scene
   * @param {Stage} shown
   * @returns {Picked}
   */
  #line(line, scene, shown) {
    const { model, loops } = this;
    const stage = model[shown].below[line] >= 0 ? shown : "before";
    const isBridge = model[stage].below[line] >= 0;
    const lost = isBridge ? idsWhere(0, model.names.length, model[stage].cutOffBy(line)) : [];
    const bridges = model.isLink(line) ? loops.bridgesOf(line) : [];
    const links = model.fate[line] === Fate.protected ? loops.linksOf(line) : [];
    const exposed = shown === "after" && model.fate[line] === Fate.unprotected;
    const nodes = model.ends(line);
    const cut = { stage, lost };
    const text = model.isLink(line) ? this.#link(line, bridges, cut) : this.#edge(line, links, cut);
    return {
      nodes,
      layers: [
        ...this.#lostLayers(scene, lost),
        { label: "Protected by this link", colour: "protected", width: 3.4, lines: bridges },
        {
          label: "Protecting link",
          colour: "link",
          width: 2.6,
          cased: true,
          dashed: shown === "before",
          lines: links,
          numbers: model.turn,
        },
        {
          colour: exposed ? "danger" : model.isLink(line) ? "link" : "ink",
          width: 4.4,
          cased: true,
          lines: scene.shows(line) ? [line] : [],
          shape: exposed ? "cross" : undefined,
          numbers: model.isLink(line) && !exposed ? model.turn : undefined,
        },
        { colour: "ink", shape: "ring", points: nodes.map((node) => scene.pointOf[node]) },
      ],
      card: { ...text, title: this.details.lineTitle(line) },
    };
  }

  /**
   * @param {number} edge
   * @param {number[]} links Those that protect it.
   * @param {Cut} cut
   * @returns {Omit<Card, "title">}
   */
  #edge(edge, links, cut) {
    const { model } = this;
    if (model.fate[edge] === Fate.safe) {
      const orSupply = model.supply.size > 1 ? ", or supply on each side" : "";
      const text = `Its loss cuts nothing off: there is a way round${orSupply}.`;
      return { kind: "Safe edge", facts: [sentence(text)] };
    }
    const loss = this.#loss(model.source[edge], cut);
    if (model.fate[edge] === Fate.protected) {
      const by = sentence("Protected by ", strong(counted(links.length, "new link")), ":");
      const facts = [...loss, by, this.details.list("line", links)];
      return { kind: "Bridge, protected by the plan", facts };
    }
    if (model.fate[edge] === Fate.spared) {
      const why = sentence(`Its impact is under ${amount(model.minImpact)}, so it is left alone.`);
      return { kind: "Bridge, left alone", facts: [...loss, why] };
    }
    if (!model.hasPlan) return { kind: "Bridge", facts: loss };
    const facts = [warning("No link of the plan protects it."), ...loss];
    return { kind: "Bridge, unprotected", facts };
  }

  /**
   * @param {number} near A node at what is lost.
   * @param {Cut} cut
   * @returns {Child[]}
   */
  #loss(near, { lost, stage }) {
    const { model } = this;
    const opening =
      stage === "after" ? "With the plan built, its" : model.hasPlan ? "Today its" : "Its";
    const from = model.isFed(model[stage], near) ? " from the supply:" : ":";
    return [
      sentence(`${opening} loss cuts off `, strong(counted(lost.length, "node")), from),
      this.details.list("node", lost),
    ];
  }

  /**
   * @param {number} link
   * @param {number[]} bridges Those that it protects.
   * @param {Cut} cut
   * @returns {Omit<Card, "title">}
   */
  #link(link, bridges, cut) {
    const { model, details } = this;
    const [a, b] = model.ends(link).map((node) => model.before.root[model.before.block[node]]);
    /** @type {Child[]} */
    const facts = [figureList(details.linkFigures(link))];
    if (a !== b) facts.push(sentence("It joins two pieces of the network."));
    if (model.fate[link] === Fate.unprotected) {
      facts.push(warning("It is the only way between them, so it is a bridge."));
      facts.push(...this.#loss(model.source[link], cut));
    } else if (a === b || bridges.length > 0) {
      const opening = a === b ? "Protects " : "With other links, it protects ";
      const ending = bridges.length > 1 ? ", greatest impact first:" : bridges.length ? ":" : ".";
      facts.push(sentence(opening, strong(counted(bridges.length, "bridge")), ending));
      facts.push(details.list("line", bridges));
    }
    return { kind: `New link ${amount(model.turn[link])}`, facts };
  }
}

/** @param {string} text */
function warning(text) {
  return html("p", { class: "warning" }, text);
}

// The card that says what the selection is.

/** @import { Child } from "./dom.js" */
/** @import { Focus } from "./focus.js" */
/** @import { Choice, Model } from "./model.js" */
import { button, byId, html } from "./dom.js";
import { Fate, idsWhere } from "./model.js";
import { amount, counted, lineName, nodeName } from "./words.js";
import { zoneName } from "./zones.js";

export class Details {
  /**
   * @param {Model} model
   * @param {(choice: Choice | null) => void} onChoose
   */
  constructor(model, onChoose) {
    this.model = model;
    this.onChoose = onChoose;
  }

  /** @param {Focus | null} focus */
  show(focus) {
    const card = byId("details");
    const hadFocus = card.contains(document.activeElement);
    card.replaceChildren();
    if (focus) {
      const { kind, id } = focus.choice;
      const [what, ...facts] = kind === "node" ? this.#node(id) : this.#line(focus);
      const name = kind === "node" ? [nodeName(this.model, id)] : lineName(this.model, id);
      const close = button(["×"], () => this.onChoose(null), {
        class: "close",
        "aria-label": "Clear the selection",
      });
      card.append(html("p", { class: "kind" }, what), html("h2", {}, ...name), close, ...facts);
      card.scrollTop = 0;
    }
    if (hadFocus) byId(focus ? "details" : "map").focus({ preventScroll: true });
  }

  /**
   * Buttons that select nodes or lines, a few at first.
   * @param {Choice["kind"]} kind
   * @param {number[]} ids
   */
  #list(kind, ids) {
    const { model } = this;
    const list = html("ul", { class: `${kind}s` });
    const extend = (/** @type {number} */ start, /** @type {number} */ end) => {
      for (const id of ids.slice(start, end)) {
        const name = kind === "node" ? [nodeName(model, id)] : lineName(model, id);
        const choose = button(name, () => this.onChoose({ kind, id }));
        list.append(html("li", {}, choose));
      }
      if (end >= ids.length) return;
      const more = html("li", { class: "more" });
      const reveal = () => {
        more.remove();
        extend(end, end + 200);
        list.children[end].querySelector("button")?.focus();
      };
      more.append(button([`${amount(ids.length - end)} more`], reveal));
      list.append(more);
    };
    extend(0, ids.length > 9 ? 8 : 9);
    return list;
  }

  /**
   * @param {Focus} focus
   * @returns {Child[]}
   */
  #line(focus) {
    const { model } = this;
    const line = focus.choice.id;
    if (model.isLink(line)) return ["New link", ...this.#link(focus)];
    if (model.fate[line] === Fate.safe) {
      const orSupply = model.supply.size > 1 ? ", or supply on each side" : "";
      return ["Safe edge", sentence(`Its loss cuts nothing off: there is a way round${orSupply}.`)];
    }
    const loss = this.#loss(focus);
    const risk = model.plans?.risk[line];
    if (risk) loss.unshift(sentence("Its risk is ", strong(amount(risk)), "."));
    const id = model.bridgeIds[line];
    if (id) loss.unshift(sentence("Its id is ", strong(html("bdi", {}, id)), "."));
    if (model.fate[line] === Fate.protected) {
      const links = sentence("Protected by ", strong(counted(focus.links.length, "new link")), ":");
      return ["Bridge, protected by the plan", ...loss, links, this.#list("line", focus.links)];
    }
    if (model.fate[line] === Fate.spared) {
      const why = sentence(`Its impact is under ${amount(model.minImpact)}, so it is left alone.`);
      return ["Bridge, left alone", ...loss, why];
    }
    if (!model.hasPlan) return ["Bridge", ...loss];
    return ["Bridge, unprotected", warning("No link of the plan protects it."), ...loss];
  }

  /** @param {Focus} focus */
  #loss({ nodes, lost, stage }) {
    const { model } = this;
    const opening =
      stage === "after" ? "With the plan built, its" : model.hasPlan ? "Today its" : "Its";
    const from = model.isFed(model[stage], nodes[0]) ? " from the supply:" : ":";
    return [
      sentence(`${opening} loss cuts off `, strong(counted(lost.length, "node")), from),
      this.#list("node", lost),
    ];
  }

  /** @param {Focus} focus */
  #link(focus) {
    const { model } = this;
    const { choice, nodes, bridges } = focus;
    const [a, b] = nodes.map((node) => model.before.root[model.before.block[node]]);
    const unit = model.costUnit ? [" ", html("bdi", {}, model.costUnit)] : [];
    const cost = sentence("Costs ", strong(amount(model.cost(choice.id)), ...unit), ".");
    if (a !== b) cost.append(" It joins two pieces of the network.");
    const [from, to] = nodes.map((node) => zoneName(model, node));
    if (from && to && from !== to) cost.append(` It joins ${from} to ${to}.`);
    if (model.fate[choice.id] === Fate.unprotected) {
      return [
        cost,
        warning("It is the only way between them, so it is a bridge."),
        ...this.#loss(focus),
      ];
    }
    if (a !== b && bridges.length === 0) return [cost];
    const opening = a === b ? "Protects " : "With other links, it protects ";
    const ending = bridges.length > 1 ? ", worst first:" : bridges.length > 0 ? ":" : ".";
    const protects = sentence(opening, strong(counted(bridges.length, "bridge")), ending);
    return [cost, protects, this.#list("line", bridges)];
  }

  /**
   * @param {number} node
   * @returns {Child[]}
   */
  #node(node) {
    const { model } = this;
    const { before, after } = model;
    const facts = [];
    const zone = zoneName(model, node);
    if (zone) facts.push(`In ${zone}.`);
    const members = before.members[before.block[node]];
    if (members > 1) facts.push(`One of ${amount(members)} nodes that no single cut can part.`);
    const exposure = (/** @type {typeof before} */ forest) =>
      model.isFed(forest, node)
        ? `${counted(forest.depth[forest.block[node]], "bridge")} from the supply`
        : "not connected to the supply";
    if (model.supply.size > 0 && !model.supply.has(node)) {
      facts.push(
        `It is ${exposure(before)}${model.hasPlan ? `; with the plan, ${exposure(after)}` : ""}.`,
      );
    }
    const lines = idsWhere(
      0,
      model.lineCount,
      (l) => model.source[l] === node || model.target[l] === node,
    );
    const groups = Object.entries({
      edge: lines.filter((line) => !model.isLink(line)),
      "new link": lines.filter((line) => model.isLink(line) && model.links.includes(line)),
    });
    return [
      model.supply.has(node) ? "Supply node" : "Node",
      sentence(facts.join(" ")),
      ...groups.flatMap(([noun, ids]) =>
        ids.length > 0
          ? [sentence(strong(counted(ids.length, noun)), ":"), this.#list("line", ids)]
          : [],
      ),
    ];
  }
}

/** @param {Child[]} parts */
function sentence(...parts) {
  return html("p", {}, ...parts);
}

/** @param {Child[]} parts */
function strong(...parts) {
  return html("strong", {}, ...parts);
}

/** @param {string} text */
function warning(text) {
  return html("p", { class: "warning" }, text);
}

// The card that says what the selection is, and the parts that all cards share.

/** @import { Child } from "./dom.js" */
/** @import { Choice, Model } from "./model.js" */
import { button, byId, html } from "./dom.js";
import { idsWhere } from "./model.js";
import { amount, counted, inUnit, lineName, measured, nodeName } from "./words.js";
import { zoneName } from "./zones.js";

/** @typedef {{kind: string, title: Child[], facts: Child[]}} Card */

export class Details {
  /**
   * @param {Model} model
   * @param {(choice: Choice | null) => void} onChoose
   */
  constructor(model, onChoose) {
    this.model = model;
    this.onChoose = onChoose;
  }

  /** @param {Card | undefined} card */
  show(card) {
    const element = byId("details");
    const hadFocus = element.contains(document.activeElement);
    element.replaceChildren();
    if (card) {
      const close = button(["×"], () => this.onChoose(null), {
        class: "close",
        "aria-label": "Clear the selection",
      });
      const kind = html("p", { class: "kind" }, card.kind);
      element.append(kind, html("h2", {}, ...card.title), close, ...card.facts);
      element.scrollTop = 0;
    }
    if (hadFocus) byId(card ? "details" : "map").focus({ preventScroll: true });
  }

  /**
   * Buttons that select something, a few at first.
   * @param {Choice["kind"]} kind
   * @param {number[]} ids
   * @param {(id: number, at: number) => Child[]} name
   */
  list(
    kind,
    ids,
    name = (id) => (kind === "node" ? [nodeName(this.model, id)] : lineName(this.model, id)),
  ) {
    const list = html("ul", { class: `${kind}s` });
    const extend = (/** @type {number} */ start, /** @type {number} */ end) => {
      for (const [at, id] of ids.slice(start, end).entries()) {
        const choose = button(name(id, start + at), () => this.onChoose({ kind, id }));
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
   * Its ends, after its id where it has one.
   * @param {number} line
   */
  lineTitle(line) {
    const id = this.model.edgeIds[line];
    return [...(id ? [html("bdi", {}, id), ": "] : []), ...lineName(this.model, line)];
  }

  /**
   * @param {number} link
   * @returns {[string, string][]}
   */
  linkFigures(link) {
    const { model } = this;
    const [from, to] = model.ends(link).map((node) => zoneName(model, node));
    /** @type {[string, string][]} */
    const figures = model.linkMeasures
      .filter(({ of }) => !Number.isNaN(of(link)))
      .map(({ title, unit, of }) => [title, inUnit(measured(of(link)), unit)]);
    figures.push(["Cost", inUnit(measured(model.cost(link)), model.costUnit)]);
    if (from && to && from !== to) figures.push(["Joins", `${from} to ${to}`]);
    return figures;
  }

  /**
   * @param {number} node
   * @param {Child[]} facts What to say of it before its lines.
   * @returns {Card}
   */
  nodeCard(node, facts) {
    const { model } = this;
    const zone = zoneName(model, node);
    const lines = idsWhere(0, model.lineCount, (line) => model.ends(line).includes(node));
    const groups = Object.entries({
      edge: lines.filter((line) => !model.isLink(line)),
      "new link": lines.filter((line) => model.turn[line] > 0),
    });
    return {
      kind: model.supply.has(node) ? "Supply node" : "Node",
      title: [nodeName(model, node)],
      facts: [
        ...(zone ? [sentence(`In ${zone}.`)] : []),
        ...facts,
        ...groups.flatMap(([noun, ids]) =>
          ids.length > 0
            ? [sentence(strong(counted(ids.length, noun)), ":"), this.list("line", ids)]
            : [],
        ),
      ],
    };
  }
}

/** @param {[string, string][]} figures Titles and values. */
export function figureList(figures) {
  const pairs = figures.flatMap(([title, value]) => [html("dt", {}, title), html("dd", {}, value)]);
  return html("dl", {}, ...pairs);
}

/** @param {Child[]} parts */
export function sentence(...parts) {
  return html("p", {}, ...parts);
}

/** @param {Child[]} parts */
export function strong(...parts) {
  return html("strong", {}, ...parts);
}

/** @import { Child } from "./dom.js" */
/** @import { Choice } from "./model.js" */
import { button, html } from "./dom.js";
import { amount } from "./words.js";

/**
 * @typedef {object} Column
 * @property {string} title
 * @property {(id: number) => Child[]} cell
 * @property {(a: number, b: number) => number} compare
 * @property {boolean} [opens] It names the row, and holds its button.
 * @property {boolean} [numeric] Sorted greatest first, at first.
 * @property {boolean} [rising] Sorted least first all the same.
 */

/**
 * @typedef {object} TableSpec
 * @property {string} id
 * @property {string} title
 * @property {string} whenEmpty
 * @property {Choice["kind"]} kind What its rows are.
 * @property {() => number[]} rows Those of the plan in hand.
 * @property {Column[]} columns
 * @property {Column} sortedBy
 * @property {number} printed The most rows on paper.
 */

const rowsPerPage = 100;

/** A sortable table, a page at a time. */
export class Table {
  #start = 0;
  #selected = -1;
  /** @type {(a: number, b: number) => number} */
  #order = () => 0;
  #body = html("tbody");
  #range = html("span");
  #turners = [-1, 1].map((by) =>
    button([by < 0 ? "‹" : "›"], () => this.#turnTo(this.#start + by * rowsPerPage), {
      "aria-label": by < 0 ? "Previous rows" : "Next rows",
    }),
  );

  /**
   * @param {TableSpec} spec
   * @param {(id: number) => void} onChoose
   */
  constructor(spec, onChoose) {
    this.spec = spec;
    this.onChoose = onChoose;
    this.ids = spec.rows();
    this.headers = spec.columns.map((column) => {
      const sorter = button([column.title], () => this.#sort(column));
      return html("th", { scope: "col", class: column.numeric ? "number" : "" }, sorter);
    });
    const head = html("thead", {}, html("tr", {}, ...this.headers));
    this.table = html("table", { "aria-label": spec.title }, head, this.#body);
    this.empty = html("p", { class: "empty" }, spec.whenEmpty);
    this.scroller = html("div", { class: "rows" }, this.ids.length > 0 ? this.table : this.empty);
    this.pager = html("div", { class: "pager" }, this.#range, ...this.#turners);
    const title = html("h2", {}, spec.title);
    this.element = html(
      "section",
      { id: spec.id, class: "table" },
      title,
      this.scroller,
      this.pager,
    );

    this.#body.addEventListener("keydown", (event) => this.#onKey(event));
    addEventListener("beforeprint", () => this.#fill(0, spec.printed));
    addEventListener("afterprint", () => this.#fill(this.#start, rowsPerPage));
    this.#sort(spec.sortedBy);
  }

  /** @param {Column} column */
  #sort(column) {
    const header = this.headers[this.spec.columns.indexOf(column)];
    const descending = header.ariaSort
      ? header.ariaSort === "ascending"
      : column.numeric && !column.rising;
    for (const other of this.headers) other.ariaSort = null;
    header.ariaSort = descending ? "descending" : "ascending";
    this.#order = (a, b) => (descending ? -1 : 1) * column.compare(a, b) || a - b;
    this.ids.sort(this.#order);
    this.#turnTo(0);
  }

  /** Takes the rows of another plan. */
  refresh() {
    this.ids = this.spec.rows().sort(this.#order);
    this.scroller.replaceChildren(this.ids.length > 0 ? this.table : this.empty);
    this.#turnTo(0);
  }

  /** @param {number} start */
  #turnTo(start) {
    this.#start = start;
    this.#fill(start, rowsPerPage);
    this.scroller.scrollTop = 0;
  }

  /**
   * @param {number} start
   * @param {number} count
   */
  #fill(start, count) {
    const { ids } = this;
    const end = Math.min(ids.length, start + count);
    this.#body.replaceChildren(...ids.slice(start, end).map((id) => this.#row(id)));
    this.#range.textContent = `${amount(start + 1)}–${amount(end)} of ${amount(ids.length)}`;
    this.pager.hidden = ids.length <= count;
    this.#turners[0].disabled = start === 0;
    this.#turners[1].disabled = end === ids.length;
    this.#mark(start);
  }

  /** @param {number} id */
  #row(id) {
    const cells = this.spec.columns.map(({ opens, numeric, cell }) =>
      opens
        ? html("td", { class: "name" }, html("button", { type: "button" }, ...cell(id)))
        : html("td", { class: numeric ? "number" : "" }, ...cell(id)),
    );
    const row = html("tr", {}, ...cells);
    row.addEventListener("click", () => this.onChoose(id));
    return row;
  }

  /**
   * Marks the selected row. Tab stops there, or at the first row, and the arrow keys go on.
   * @param {number} start
   */
  #mark(start) {
    const selected = this.ids.slice(start, start + this.#body.rows.length).indexOf(this.#selected);
    for (const [at, opener] of this.#body.querySelectorAll("button").entries()) {
      this.#body.rows[at].ariaCurrent = at === selected ? "true" : null;
      opener.tabIndex = at === Math.max(0, selected) ? 0 : -1;
    }
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    const openers = [...this.#body.querySelectorAll("button")];
    const at = openers.findIndex((opener) => opener.matches(":focus"));
    openers[at + (event.key === "ArrowDown" ? 1 : -1)]?.focus();
  }

  /**
   * Marks an id's row, if it has one, and turns to it.
   * @param {number} id
   */
  select(id) {
    this.#selected = id;
    const at = this.ids.indexOf(id);
    const start = at - (at % rowsPerPage);
    if (at >= 0 && start !== this.#start) this.#turnTo(start);
    this.#mark(this.#start);
    if (at < 0) return;
    // Not scrollIntoView, which would also scroll the map out of sight.
    const row = this.#body.rows[at - start].getBoundingClientRect();
    const view = this.scroller.getBoundingClientRect();
    if (row.top < view.top + row.height || row.bottom > view.bottom) {
      this.scroller.scrollTop += row.top - view.top - view.height / 2;
    }
  }
}

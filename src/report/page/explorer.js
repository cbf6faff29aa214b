/** @import { Layer } from "./layers.js" */
/** @import { Choice, Model, Stage } from "./model.js" */
/** @import { Scene } from "./scene.js" */
import { bridgeTables } from "./bridge_tables.js";
import { BridgeView } from "./bridge_view.js";
import { Details } from "./details.js";
import { addToggle, byId, makeSwitch } from "./dom.js";
import { focusPoints } from "./focus.js";
import { drawsSomething, networkLayers } from "./layers.js";
import { showLegend } from "./legend.js";
import { Loops } from "./loops.js";
import { mapScene } from "./map_scene.js";
import { MapView } from "./map_view.js";
import { riskTables } from "./risk_tables.js";
import { outageOf, RiskView } from "./risk_view.js";
import { makeSearch } from "./search.js";
import { mayAskForStreets } from "./streets.js";
import { makeTables } from "./tables.js";
import { treeScene } from "./tree_scene.js";
import { zoneLayers } from "./zones.js";

/** Ties the map, the tables, the search and the card to one view, stage and selection. */
export class Explorer {
  /** @type {Choice | null} */
  #choice = null;
  /** @type {Layer[]} */
  #network = [];
  #showsZones = false;
  #showsStreets = false;

  /** @param {Model} model */
  constructor(model) {
    this.model = model;
    /** @type {Stage} */
    this.stage = model.hasPlan ? "after" : "before";
    this.moveStage = model.hasPlan ? this.#makeStageSwitch() : () => {};
    this.scene = this.#makeViewSwitch();

    const empty = { scene: this.scene, layers: [], named: [] };
    this.map = new MapView(empty, model.tiles, (choice) => this.#choose(choice, false));
    const goTo = (/** @type {Choice | null} */ choice) => this.#choose(choice, true);
    this.details = new Details(model, goTo);
    if (model.outages) {
      this.view = new RiskView(model.outages, this.details);
      this.selectRow = makeTables(model, riskTables(model.outages), goTo);
    } else {
      const loops = new Loops(model);
      this.view = new BridgeView(loops, this.details);
      this.selectRow = makeTables(model, bridgeTables(loops), goTo);
    }
    makeSearch(model, goTo);
    this.#makeOverlaySwitches();
    model.plans?.listeners.push(() => this.#showPlan());
    addEventListener("keydown", (event) => event.key === "Escape" && this.#choose(null, false));
    this.#showNetwork();
    this.#showChoice(false);
  }

  #makeStageSwitch() {
    /** @type {[Stage, string][]} */
    const stages = [
      ["before", "Before"],
      ["after", "After"],
    ];
    return makeSwitch("stage", stages, this.stage, (stage) => {
      this.stage = stage;
      this.#showNetwork();
      this.#choose(stage === "before" && this.#isLink(this.#choice) ? null : this.#choice, false);
    });
  }

  #makeOverlaySwitches() {
    const { zones, tiles, places } = this.model;
    if (zones) {
      this.#showsZones = zones.shown;
      addToggle(
        "overlays",
        "Zones",
        { value: "zones", ...(zones.shown && { checked: "" }) },
        (on) => {
          this.#showsZones = on;
          this.#showNetwork();
          this.#showChoice(false);
        },
      );
    }
    if (!tiles || !places || !mayAskForStreets(tiles)) return;
    const title = `Loads the map from ${tiles.split("/")[2]}, which learns the area that you view`;
    addToggle("overlays", "Street map", { value: "streets", title }, (on) => {
      this.#showsStreets = on;
      this.#showChoice(false);
    });
  }

  /** @returns {Scene} The one to start with. */
  #makeViewSwitch() {
    const { model } = this;
    if (!model.places) return treeScene(model);
    const map = mapScene(model, model.places);
    /** @type {Scene | undefined} */
    let tree;
    const sceneOf = (/** @type {string} */ view) => {
      if (view === "map") return map;
      tree ??= treeScene(model);
      return tree;
    };
    const { left, top, right, bottom } = map.home;
    const hasShape = map.guessed.length < 0.75 * map.x.length && (left < right || top < bottom);
    const first = hasShape ? "map" : "tree";
    /** @type {[string, string][]} */
    const views = [
      ["map", "Map"],
      ["tree", "Bridge tree"],
    ];
    makeSwitch("view", views, first, (view) => {
      this.scene = sceneOf(view);
      this.#showNetwork();
      this.#showChoice(true);
    });
    return sceneOf(first);
  }

  /** @param {Choice | null} choice */
  #isLink(choice) {
    return choice?.kind === "line" && this.model.isLink(choice.id);
  }

  /**
   * @param {Choice | null} choice
   * @param {boolean} reveal Whether to move the map there.
   */
  #choose(choice, reveal) {
    this.#choice = choice;
    if (this.#isLink(choice) && this.stage === "before") {
      this.stage = "after";
      this.moveStage(this.stage);
      this.#showNetwork();
    }
    this.#showChoice(reveal);
    const outage = choice && this.model.outages ? outageOf(this.model.outages, choice) : -1;
    this.selectRow(outage < 0 ? choice : { kind: "outage", id: outage });
  }

  #showPlan() {
    this.stage = "after";
    this.moveStage(this.stage);
    this.#showNetwork();
    const choice = this.#choice;
    const isGone = choice && this.#isLink(choice) && this.model.turn[choice.id] === 0;
    this.#choose(isGone ? null : choice, false);
  }

  #showNetwork() {
    const zones = this.#showsZones ? zoneLayers(this.model, this.scene) : [];
    this.#network = zones.concat(networkLayers(this.model, this.scene, this.stage));
    showLegend("legend", this.#network);
    byId("scene-notes").textContent = this.scene.notes.join(" ");
  }

  /** @param {boolean} reveal */
  #showChoice(reveal) {
    const { scene, stage } = this;
    const picked = this.#choice && this.view.pick(this.#choice, scene, stage);
    const layers = picked?.layers.filter(drawsSomething) ?? [];
    showLegend("selection-legend", layers);
    const named = picked?.nodes.map((node) => scene.pointOf[node]) ?? [];
    const overStreets = this.#showsStreets && scene.geographic;
    this.map.show({ scene, layers: this.#network.concat(layers), named, overStreets });
    this.details.show(picked?.card);
    if (picked && reveal) this.map.reveal(focusPoints(scene, picked));
  }
}

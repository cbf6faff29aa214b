// The fields that the page's data has.
// `make keywords` writes this from src/io/write/fields.cpp.

/**
 * @typedef {object} SolveResult
 * @property {number} format_version
 * @property {string} status
 * @property {string} method
 * @property {number} cost
 * @property {number} [budget]
 * @property {number} [full_cost]
 * @property {number} [risk_price]
 * @property {number} [total]
 * @property {number} [risk_before]
 * @property {number} [risk]
 * @property {Simulated} [simulated]
 * @property {number} [risk_floor]
 * @property {string} [risk_unit]
 * @property {number} [saifi_before]
 * @property {number} [saidi_before]
 * @property {number} [saifi]
 * @property {number} [saidi]
 * @property {number} [outage_count]
 * @property {string} failure_model
 * @property {number} [lower_bound]
 * @property {number} gap
 * @property {number} [risk_bound]
 * @property {boolean} [within_islands]
 * @property {number} [certified_risk_bound]
 * @property {boolean} proof_checked
 * @property {number} [factor]
 * @property {boolean} [factor_proved]
 * @property {number} [stems]
 * @property {string} [demand]
 * @property {string} [demand_unit]
 * @property {string} [rate]
 * @property {string} [rate_unit]
 * @property {number} [unsupplied_nodes]
 * @property {NetworkSummary} network
 * @property {number} parallel_edges
 * @property {number} candidates
 * @property {string} candidates_kind
 * @property {string} [cost_unit]
 * @property {number} components_after
 * @property {number} [connectivity_after]
 */

/**
 * @typedef {object} CurveResult
 * @property {number} risk_before
 * @property {boolean} within_islands
 * @property {number} [risk_floor]
 * @property {string} [risk_unit]
 * @property {number} [saifi_before]
 * @property {number} [saidi_before]
 * @property {string} failure_model
 * @property {string} [demand]
 * @property {string} [demand_unit]
 * @property {string} [rate]
 * @property {string} [rate_unit]
 * @property {number} [unsupplied_nodes]
 * @property {NetworkSummary} network
 * @property {number} parallel_edges
 * @property {number} candidates
 * @property {string} candidates_kind
 * @property {string} [cost_unit]
 */

/**
 * @typedef {object} InspectResult
 * @property {number} [risk_before]
 * @property {number} [risk]
 * @property {Simulated} [simulated]
 * @property {number} [risk_floor]
 * @property {string} [risk_unit]
 * @property {number} [saifi_before]
 * @property {number} [saidi_before]
 * @property {number} [saifi]
 * @property {number} [saidi]
 * @property {number} [outage_count]
 * @property {string} failure_model
 * @property {string} [demand]
 * @property {string} [demand_unit]
 * @property {string} [rate]
 * @property {string} [rate_unit]
 * @property {number} [unsupplied_nodes]
 * @property {NetworkSummary} network
 * @property {number} parallel_edges
 * @property {number} [connectivity]
 */

/**
 * @typedef {object} Line
 * @property {string} source
 * @property {string} target
 */

/**
 * @typedef {object} Difference
 * @property {string[]} edges
 * @property {Line[]} lines
 * @property {string[]} nodes
 * @property {number[]} links
 * @property {number} risk
 * @property {number} connectivity_risk
 * @property {boolean} converged
 */

/**
 * @typedef {object} Simulated
 * @property {number} risk_before
 * @property {number} risk
 * @property {number} runs
 * @property {number} failed_runs
 * @property {number} [pressure_shift]
 * @property {string} [shifted_node]
 * @property {string} [pressure_unit]
 * @property {string} simulator
 * @property {number} unsimulated
 * @property {number} unserved
 * @property {number} [first_risk]
 * @property {number} rounds
 * @property {number} harmful_links
 * @property {Difference[]} differences
 */

/**
 * @typedef {object} NetworkSummary
 * @property {number} nodes
 * @property {number} edges
 * @property {number} components
 * @property {number} bridges
 */

/**
 * @typedef {object} CurvePoint
 * @property {number} cost
 * @property {number} risk
 * @property {number} risk_bound
 * @property {string} status
 * @property {number[]} links
 * @property {number} [saifi]
 * @property {number} [saidi]
 */

export {};

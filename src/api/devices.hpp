// What a network's own file says about how it fails: its valves, one-way devices, tanks,
// generators and standby lines.
#pragma once

#include <vector>

#include "bridgeless/exposure.hpp"
#include "bridgeless/problem.hpp"

namespace bridgeless {

/// The file's sources that never run out: all but the tanks, unless there are no others.
std::vector<NodeId> lasting_sources(const Network& network);

/// Makes the standby lines among the file's own candidates closed edges.
void put_standby_among_edges(Network& network);

/// By edge: whether it is a TCV that stands for an isolation valve. Empty unless the model has one
/// for every 25 pipes, as fewer are there to throttle.
std::vector<bool> valve_bodies(const Network& network);
/// Those, or else the switches that the edges' attributes name. Sets `valves_origin`.
void add_own_valves(const Network& network, const std::vector<bool>& bodies, Exposure& exposure);
/// Gives every other pump and control valve a valve at each end.
void add_valves_at_devices(const Network& network, const std::vector<bool>& bodies,
                           std::vector<Valve>& valves);

/// `bodies` with the switches between two buses, which do not fail either.
std::vector<bool> with_bus_switches(const Network& network, std::vector<bool> bodies);
/// A three-winding transformer fails as one: as a group or, where there are valves, in a segment.
void group_windings(const Network& network, Exposure& exposure);
/// Once there are rates: leaves that failure the rate of one winding, and the others none.
void count_windings_once(const Network& network, Exposure& exposure);

/// Pumps, check valves, PRVs and PSVs.
std::vector<std::size_t> one_way_edges(const Network& network);

/// The tanks and generators that are no supply, in m3 and MW.
std::vector<Reserve> reserves_of(const Network& network, const Scope& scope);
/// Puts them in the unit of the demand. Those that cannot be compared with it go, with a note.
void fit_reserves_to_demand(Exposure& exposure, Notes& notes);

}  // namespace bridgeless

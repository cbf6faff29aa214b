#include "candidates/wishes.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <unordered_map>
#include <unordered_set>
#include <utility>

namespace bridgeless {
namespace {

template <class Line>
std::uint64_t key_of_ends(const Line& line) {
  return (std::uint64_t{std::min(line.source, line.target)} << 32) |
         std::max(line.source, line.target);
}

template <class Lines>
std::unordered_set<std::uint64_t> keys_of_ends(const Lines& lines) {
  std::unordered_set<std::uint64_t> keys(lines.size());
  for (const auto& line : lines) keys.insert(key_of_ends(line));
  return keys;
}

}  // namespace

std::vector<std::size_t> links_between(std::span<const Link> links, std::span<const Edge> pairs) {
  const auto keys = keys_of_ends(pairs);
  std::vector<std::size_t> positions;
  for (std::size_t at = 0; at < links.size() && !keys.empty(); ++at) {
    if (keys.contains(key_of_ends(links[at]))) positions.push_back(at);
  }
  return positions;
}

void add_unlisted(std::vector<Link>& listed, std::vector<Link> proposed) {
  if (listed.empty()) {
    listed = std::move(proposed);
    return;
  }
  const auto keys = keys_of_ends(listed);
  for (const Link& link : proposed) {
    if (!keys.contains(key_of_ends(link))) listed.push_back(link);
  }
}

std::vector<std::optional<std::size_t>> find_wanted(std::span<const Link> candidates,
                                                    std::span<const Link> wanted) {
  std::unordered_map<std::uint64_t, std::vector<std::size_t>> offers;
  for (const Link& link : wanted) offers[key_of_ends(link)];
  for (std::size_t at = 0; at < candidates.size() && !offers.empty(); ++at) {
    const auto offer = offers.find(key_of_ends(candidates[at]));
    if (offer != offers.end() && !std::isinf(candidates[at].cost)) offer->second.push_back(at);
  }
  std::vector<std::optional<std::size_t>> found(wanted.size());
  std::vector<bool> used(candidates.size());
  // Those that state a cost go first, so that the others cannot take their candidates.
  for (const bool stated : {true, false}) {
    for (std::size_t row = 0; row < wanted.size(); ++row) {
      const double cost = wanted[row].cost;
      if (std::isnan(cost) == stated) continue;
      const auto rank = [&](std::size_t at) {
        return std::pair(bool{used[at]}, candidates[at].cost);
      };
      for (const std::size_t at : offers[key_of_ends(wanted[row])]) {
        // A spreadsheet keeps 15 digits.
        if (std::abs(candidates[at].cost - cost) > 1e-14 * candidates[at].cost) continue;
        if (!found[row] || rank(at) < rank(*found[row])) found[row] = at;
      }
      if (found[row]) used[*found[row]] = true;
    }
  }
  return found;
}

}  // namespace bridgeless

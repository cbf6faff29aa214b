// reduce → split into parts → search each part, level by level
#include "exact/search.hpp"

#include <algorithm>
#include <mutex>

#include "exact/losses.hpp"
#include "exact/part_search.hpp"
#include "exact/reduce.hpp"
#include "exact/start.hpp"
#include "search/watched.hpp"

namespace bridgeless {
namespace {

/// The best score that any thread has posted. It cancels the deadline at the goal's gap.
class Scoreboard {
 public:
  Scoreboard(const SearchGoal& goal, Deadline& deadline) : goal_(goal), deadline_(deadline) {}

  void post(Score score) {
    const std::scoped_lock lock(mutex_);
    best_ = {std::min(best_.cost, score.cost), std::max(best_.bound, score.bound)};
    const double allowed = goal_.gap * static_cast<double>(goal_.fixed_cost + best_.bound);
    const auto gap = static_cast<double>(best_.cost - best_.bound);
    if (goal_.gap > 0 && best_.cost != no_cost && gap <= allowed) deadline_.cancel();
  }
  Score best() const {
    const std::scoped_lock lock(mutex_);
    return best_;
  }

 private:
  const SearchGoal& goal_;
  Deadline& deadline_;
  mutable std::mutex mutex_;
  Score best_;
};

void search_quietly(Incumbent& best, double gap, const OnScore& on_score, Deadline& deadline,
                    const Context& context) {
  const Instance& instance = best.instance();
  const Tuning& tuning = *context.tuning;
  const bool match_first =
      instance.links.size() > tuning.match_first_links * instance.tree.size() &&
      best.uses(Technique::leaf_matching) && costs_are_equal(instance);
  const bool plans_first = best.model().has(trait::absent);
  if (match_first || plans_first) {
    const double before = deadline.elapsed();
    start(best, context);
    // No step that cannot be interrupted takes much longer than that.
    deadline.reserve(deadline.elapsed() - before);
    if (best.done()) return;
  }

  const Cover plan = plans_first ? best.plan() : Cover();
  PartsSearch parts(reduce(instance, plan, context), context, on_score);
  // If every part gets within the gap, so does the whole. If one does not, the others go on.
  for (int level = 0; !parts.proved() && !context.stopped(); ++level)
    parts.run_level(level, level == 1 ? gap : 0);
  const std::optional<NamedLinks> found = parts.plan();
  if (found) best.offer(with_losses(instance, find_links(instance, *found)));
  if (best.cost() == no_cost || (!parts.proved() && parts.bound().value == 0)) start(best, context);
  best.raise(parts.bound());
  require(!best.model().unmet_cut(best.plan()), "the plan leaves a bridge");
}

}  // namespace

BoundedCover search(const Instance& instance, const SearchGoal& goal, const Context& context) {
  if (instance.links.empty()) return {};
  // Reaching the gap ends this search, not the caller's.
  Deadline deadline = context.deadline->nested();
  // Winding up is a few more passes over the instance.
  deadline.reserve(5e-8 * static_cast<double>(instance.size()));
  Context own = context;
  own.deadline = &deadline;
  Scoreboard scoreboard(goal, deadline);
  const OnScore post = [&](Score score) { scoreboard.post(score); };
  const auto run = [&] {
    Incumbent found(instance, own);
    found.on_score = post;
    search_quietly(found, goal.gap, post, deadline, own);
    return BoundedCover{found.plan(), found.bound()};
  };
  if (!goal.on_progress) return run();

  return watched(run, deadline, [&] {
    if (const Score score = scoreboard.best(); score.cost != no_cost) goal.on_progress(score);
  });
}

}  // namespace bridgeless

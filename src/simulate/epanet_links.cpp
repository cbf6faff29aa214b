#include "simulate/epanet_links.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string>

#include "bridgeless/error.hpp"
#include "io/text.hpp"

namespace bridgeless {
namespace {

using En = EpanetApi;
/// The setting of a rule's action that sets a status.
constexpr double no_setting = -1e10;

}  // namespace

EpanetLinks::EpanetLinks(const EpanetProject& project, const Network& network,
                         std::span<const int> nodes)
    : project_(&project),
      network_(&network),
      nodes_(nodes),
      own_links_(project.get<int>(&En::getcount, EN_LINKCOUNT)) {
  std::vector<bool> is_edge(own_links_ + 1);
  for (std::size_t edge = 0; edge < network.edges.size(); ++edge) {
    const std::string id(network.edge_ids[edge]);
    of_edge_.push_back(project.get<int>(&En::getlinkindex, id.c_str()));
    is_edge[of_edge_.back()] = true;
  }
  for (int link = 1; link <= own_links_; ++link) {
    int from = 0, to = 0;
    project.call(&En::getlinknodes, link, &from, &to);
    if (!is_edge[link]) spare_.emplace(std::minmax(from, to), link);
  }
  index_controls();
  project.call(&En::openH);
}

void EpanetLinks::index_controls() {
  int link = 0, ignored = 0;
  double number = 0;
  for (int control = project_->get<int>(&En::getcount, EN_CONTROLCOUNT); control > 0; --control) {
    project_->call(&En::getcontrol, control, &ignored, &link, &number, &ignored, &number);
    if (project_->get<int>(&En::getcontrolenabled, control) != 0) controls_.emplace(link, control);
  }
  for (int rule = project_->get<int>(&En::getcount, EN_RULECOUNT); rule > 0; --rule) {
    int thens = 0, elses = 0;
    project_->call(&En::getrule, rule, &ignored, &thens, &elses, &number);
    for (int at = 1; at <= thens + elses; ++at) {
      const Action action{rule, at > thens ? at - thens : at, at > thens};
      project_->call(action.is_else ? &En::getelseaction : &En::getthenaction, rule, action.number,
                     &link, &ignored, &number);
      actions_.emplace(link, action);
    }
  }
}

int EpanetLinks::add_pipe(const Link& link) {
  std::array<char, EN_MAXID + 1> from{}, to{};
  project_->call(&En::getnodeid, nodes_[link.source], from.data());
  project_->call(&En::getnodeid, nodes_[link.target], to.data());
  std::string id;
  int index = 0;
  std::size_t number = of_link_.size();
  do {
    id = fmt::format("~{}", number++);
  } while (project_->status(&En::getlinkindex, id.c_str(), &index) == 0);
  return project_->get<int>(&En::addlink, id.c_str(), EN_PIPE, from.data(), to.data());
}

void EpanetLinks::build(std::span<const Link> links, std::span<const Pipe> pipes) {
  if (std::ranges::equal(links, links_) && std::ranges::equal(pipes, pipes_)) return;
  project_->call(&En::closeH);
  for (int link = project_->get<int>(&En::getcount, EN_LINKCOUNT); link > own_links_; --link) {
    project_->call(&En::deletelink, link, EN_UNCONDITIONAL);
  }
  links_.clear();
  of_link_.clear();
  auto spare = spare_;
  for (std::size_t at = 0; at < links.size(); ++at) {
    const Link& link = links[at];
    if (!pipes.empty() && pipes[at].diameter > 0) {
      of_link_.push_back(add_pipe(link));
      project_->call(&En::setpipedata, of_link_.back(), pipes[at].length, pipes[at].diameter,
                     pipes[at].roughness, 0.0);
      continue;
    }
    const auto found = spare.find(std::minmax(nodes_[link.source], nodes_[link.target]));
    if (found == spare.end()) {
      throw Error(fmt::format("the link between {} and {} has no size, and is no closed pipe",
                              quote(network_->names[link.source]),
                              quote(network_->names[link.target])));
    }
    of_link_.push_back(spare.extract(found).mapped());
  }
  links_.assign(links.begin(), links.end());
  pipes_.assign(pipes.begin(), pipes.end());
  project_->call(&En::openH);
}

void EpanetLinks::set_type(int link, int type) const {
  project_->call(&En::closeH);
  project_->call(&En::setlinktype, &link, type, EN_UNCONDITIONAL);
  project_->call(&En::openH);
}

void EpanetLinks::suspend_control(int control) {
  const EpanetProject* const project = project_;
  int type = 0, link = 0, node = 0;
  double setting = 0, level = 0;
  project->call(&En::getcontrol, control, &type, &link, &setting, &node, &level);
  // One on a junction's pressure acts even if it is disabled, but not if it has no link.
  if (node > 0 && project->get<int>(&En::getnodetype, node) == EN_JUNCTION) {
    project->call(&En::setcontrol, control, type, 0, setting, node, level);
    undo_.emplace_back(
        [=] { project->call(&En::setcontrol, control, type, link, setting, node, level); });
  } else {
    project->call(&En::setcontrolenabled, control, 0);
    undo_.emplace_back([=] { project->call(&En::setcontrolenabled, control, 1); });
  }
}

void EpanetLinks::disconnect(int link, bool shut) {
  const EpanetProject* const project = project_;
  const int type = project->get<int>(&En::getlinktype, link);
  // The toolkit sets no status of a check valve.
  if (type == EN_CVPIPE && !shut) return;
  if (type == EN_CVPIPE) {
    set_type(link, EN_PIPE);
    undo_.emplace_back([this, link] { set_type(link, EN_CVPIPE); });
  } else if (type == EN_PUMP) {
    const auto pattern = project->get<double>(&En::getlinkvalue, link, EN_LINKPATTERN);
    project->call(&En::setlinkvalue, link, EN_LINKPATTERN, 0.0);
    undo_.emplace_back([=] { project->call(&En::setlinkvalue, link, EN_LINKPATTERN, pattern); });
  }
  for (auto [at, end] = controls_.equal_range(link); at != end; ++at) {
    suspend_control(at->second);
  }
  for (auto [at, end] = actions_.equal_range(link); at != end; ++at) {
    const Action action = at->second;
    const auto set = action.is_else ? &En::setelseaction : &En::setthenaction;
    int same = 0, status = 0;
    double setting = 0;
    project->call(action.is_else ? &En::getelseaction : &En::getthenaction, action.rule,
                  action.number, &same, &status, &setting);
    project->call(set, action.rule, action.number, link, shut ? EN_R_IS_CLOSED : EN_R_IS_OPEN,
                  no_setting);
    undo_.emplace_back(
        [=] { project->call(set, action.rule, action.number, link, status, setting); });
  }
  (shut ? shut_ : opened_).push_back(link);
}

void EpanetLinks::prepare(const Scenario& scenario) {
  for (; !undo_.empty(); undo_.pop_back()) undo_.back()();
  shut_.clear();
  opened_.clear();
  build(scenario.links, scenario.pipes);
  for (const std::uint32_t edge : scenario.edges) disconnect(of_edge_[edge], true);
  for (const std::uint32_t link : scenario.links_out) disconnect(of_link_[link], true);
  for (const std::uint32_t edge : scenario.standby) disconnect(of_edge_[edge], false);
  for (const int link : of_link_) {
    if (link <= own_links_ && std::ranges::count(shut_, link) == 0) disconnect(link, false);
  }
}

void EpanetLinks::start(bool is_warm) const {
  // A pipe that starts closed starts with no flow, and more runs converge from there.
  std::vector<int> pipes;
  for (const int link : shut_) {
    if (project_->get<int>(&En::getlinktype, link) != EN_PIPE) continue;
    if (project_->get<double>(&En::getlinkvalue, link, EN_INITSTATUS) != 0) pipes.push_back(link);
  }
  for (const int link : pipes) project_->call(&En::setlinkvalue, link, EN_INITSTATUS, 0.0);
  project_->call(&En::initH, is_warm ? EN_NOSAVE : EN_INITFLOW);
  for (const int link : pipes) project_->call(&En::setlinkvalue, link, EN_INITSTATUS, 1.0);
  for (const int link : shut_) project_->call(&En::setlinkvalue, link, EN_STATUS, 0.0);
  for (const int link : opened_) {
    // A valve that is merely opened does not regulate.
    const int type = project_->get<int>(&En::getlinktype, link);
    const auto setting = project_->get<double>(&En::getlinkvalue, link, EN_INITSETTING);
    const bool regulates = type > EN_PUMP && type != EN_GPV && setting > 0;
    project_->call(&En::setlinkvalue, link, regulates ? EN_SETTING : EN_STATUS,
                   regulates ? setting : 1.0);
  }
}

bool EpanetLinks::stayed_shut() const {
  return std::ranges::all_of(shut_, [&](int link) {
    return project_->get<double>(&En::getlinkvalue, link, EN_STATUS) == 0;
  });
}

}  // namespace bridgeless

// A job as bytes, for pickle. Structs are walked member by member, so a new member needs no line
// here; a new class with private members needs a `transfer` of its own.
#include <cstring>
#include <numeric>
#include <stdexcept>
#include <tuple>
#include <type_traits>
#include <utility>

#include "binding.hpp"
#include "bridgeless/certificate.hpp"
#include "members.hpp"

namespace bridgeless::python {
namespace {

// NOLINTBEGIN(misc-no-recursion): it follows the nesting of types, not of data.

/// One walk serves both ways: saving leaves the values as they are, and loading fills in new ones.
class Archive {
 public:
  explicit Archive(const Job& job) : job_(&job) {}
  Archive(const Job& job, std::string_view stored) : job_(&job), loads_(true), rest_(stored) {}

  const std::string& saved() const { return saved_; }

  template <class Value>
  void transfer(Value& value) {
    if constexpr (std::is_arithmetic_v<Value> || std::is_enum_v<Value>) {
      transfer_bytes(&value, sizeof value);
    } else {
      static_assert(std::is_aggregate_v<Value>, "this class needs a transfer of its own");
      each_member(value, [this](auto&... members) { (this->transfer(members), ...); });
    }
  }

 private:
  void transfer_bytes(void* data, std::size_t size) {
    if (!loads_) return static_cast<void>(saved_.append(static_cast<const char*>(data), size));
    if (size > rest_.size()) throw std::invalid_argument("the pickle is cut short");
    std::memcpy(data, rest_.data(), size);
    rest_.remove_prefix(size);
  }

  template <class Value>
  Value transferred(Value value) {
    transfer(value);
    return value;
  }

  /// A list that only grows at its end, through a vector of its items.
  template <class Item, class Copy, class Add>
  void transfer_list(std::size_t size, Copy copy, Add add) {
    std::vector<Item> items;
    for (std::size_t at = 0; !loads_ && at < size; ++at) items.push_back(copy(at));
    transfer(items);
    for (std::size_t at = 0; loads_ && at < items.size(); ++at) add(items[at]);
  }

  void transfer(std::string& text) {
    if (const std::size_t size = transferred(text.size()); loads_) text.resize(size);
    transfer_bytes(text.data(), text.size());
  }
  template <class Item>
  void transfer(std::vector<Item>& items) {
    if (const std::size_t size = transferred(items.size()); loads_) items.resize(size);
    for (Item& item : items) transfer(item);
  }
  void transfer(std::vector<bool>& flags) {
    transfer_list<char>(
        flags.size(), [&](std::size_t at) { return flags[at]; },
        [&](char flag) { flags.push_back(flag != 0); });
  }
  template <class First, class Second>
  void transfer(std::pair<First, Second>& pair) {
    transfer(pair.first);
    transfer(pair.second);
  }
  template <class Key, class Less>
  void transfer(std::set<Key, Less>& keys) {
    const auto items = transferred(std::vector<Key>(keys.begin(), keys.end()));
    if (loads_) keys = {items.begin(), items.end()};
  }
  template <class Key, class Value, class Less>
  void transfer(std::map<Key, Value, Less>& map) {
    transfer_map(map);
  }
  template <class Map>
  void transfer_map(Map& map) {
    using Item = std::pair<typename Map::key_type, typename Map::mapped_type>;
    const auto items = transferred(std::vector<Item>(map.begin(), map.end()));
    if (loads_) map = {items.begin(), items.end()};
  }
  template <class Key, class Value, class Less>
  void transfer(std::multimap<Key, Value, Less>& map) {
    transfer_map(map);
  }
  template <class Value>
  void transfer(std::optional<Value>& value) {
    if (transferred(value.has_value())) transfer(loads_ ? value.emplace() : *value);
  }
  template <class... Kinds>
  void transfer(std::variant<Kinds...>& value) {
    const std::size_t index = transferred(value.index());
    std::size_t at = 0;
    ((at++ == index && loads_ ? static_cast<void>(value.template emplace<Kinds>()) : void()), ...);
    std::visit([this](auto& held) { this->transfer(held); }, value);
  }

  // Only a run has a use for these.
  template <class Signature>
  void transfer(std::function<Signature>& /*callback*/) {}
  void transfer(std::stop_token& /*stop*/) {}

  void transfer(Names& names) {
    transfer_list<std::string>(
        names.size(), [&](NodeId at) { return std::string(names[at]); },
        [&](const std::string& name) { names.add(name); });
  }
  void transfer(Texts& texts) {
    transfer_list<std::string>(
        texts.size(), [&](std::size_t at) { return std::string(texts[at]); },
        [&](const std::string& text) { texts.push_back(text); });
  }
  void transfer(Shapes& shapes) {
    using Line = std::vector<Point>;
    transfer_list<Line>(
        shapes.size(), [&](std::size_t at) { return Line(shapes[at].begin(), shapes[at].end()); },
        [&](const Line& line) { shapes.push_back(line); });
  }
  /// As its file. The job's network comes before its result, so it is there by now.
  void transfer(Certificate& certificate) {
    const Network& network = job_->problem.network;
    std::string text;
    if (!loads_)
      write_certificate([&](std::string_view part) { text += part; }, network, certificate);
    transfer(text);
    if (loads_) certificate = certificate_from_text(std::move(text), network);
  }
  /// After a run, only the candidates' routes and columns are asked of it.
  void transfer(std::shared_ptr<const Proposal>& proposal) {
    std::vector<std::size_t> all(job_->problem.candidates.links.size());
    std::iota(all.begin(), all.end(), 0);
    LinkDetails details = transferred(details_of_links(job_->problem, all));
    if (loads_) proposal = proposal_with(std::move(details));
  }
  void transfer(std::shared_ptr<const Proof>& proof) {
    if (!transferred(proof != nullptr)) return;
    const Certificate whole = transferred(Certificate{.proof = proof});
    if (loads_) proof = whole.proof;
  }

  const Job* job_;
  bool loads_ = false;
  std::string saved_;
  std::string_view rest_;
};

// NOLINTEND(misc-no-recursion)

nb::tuple state_of(Job& job) {
  Archive archive(job);
  archive.transfer(job);
  return nb::make_tuple(BRIDGELESS_VERSION,
                        nb::bytes(archive.saved().data(), archive.saved().size()));
}

void restore(Job& place, const nb::tuple& state) {
  if (const auto version = nb::cast<std::string>(state[0]); version != BRIDGELESS_VERSION) {
    throw std::invalid_argument("this was pickled by bridgeless " + version +
                                ", and only that release opens it");
  }
  const auto bytes = nb::cast<nb::bytes>(state[1]);
  Job job;
  Archive(job, {bytes.c_str(), bytes.size()}).transfer(job);
  restore_projection(job.problem.network);
  new (&place) Job(std::move(job));
}

}  // namespace

void bind_pickle(nb::class_<Job>& type) {
  type.def("__getstate__", state_of).def("__setstate__", restore);
}

}  // namespace bridgeless::python

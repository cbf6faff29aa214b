#include "io/write/result_json.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "graph/workers.hpp"
#include "io/write/records.hpp"

namespace bridgeless {
namespace {

class JsonValues final : public ValueWriter {
 public:
  /// Only a writer with no `Spell` may be given threads.
  JsonValues(JsonWriter& json, const Network& network, unsigned threads = 1)
      : json_(json), network_(network), threads_(threads) {}

  void flag(bool value) override { json_.flag(value); }
  void count(std::uint64_t value) override { json_.count(value); }
  void number(double value) override { json_.number(value); }
  void text(std::string_view value) override { item().text(value); }
  void message(std::string_view value) override { text(value); }
  void node(NodeId value) override { text(network_.names[value]); }
  void link(std::size_t position) override { json_.count(position); }
  void open_list() override {
    json_.open_list();
    if (depth_++ == 0) in_list_ = true;
  }
  void items(std::size_t rows,
             const std::function<void(ValueWriter&, std::size_t)>& write) override {
    constexpr std::size_t batch = 1024, batches_held = 64;
    if (rows <= batch || depth_ != 1 || !in_list_ || threads_ == 1)
      return ValueWriter::items(rows, write);
    Workers workers(threads_);
    std::vector<std::string> lists(batches_held);
    for (std::size_t start = 0; start < rows; start += batch * batches_held) {
      const std::size_t batches = std::min(batches_held, (rows - start + batch - 1) / batch);
      const auto make = [&](std::size_t i) {
        lists[i].clear();
        const Sink sink = [&](std::string_view more) { lists[i] += more; };
        JsonWriter json(sink);
        JsonValues values(json, network_);
        values.open_list();
        const std::size_t first = start + (i * batch);
        for (std::size_t row = first; row < std::min(rows, first + batch); ++row)
          write(values, row);
        values.close_list();
        json.finish();
      };
      workers.in_order(batches, 200 * batch * batches, make,
                       [&](std::size_t i) { json_.splice(lists[i]); });
    }
  }
  void close_list() override {
    json_.close_list();
    if (--depth_ == 0) in_list_ = false;
  }
  void open_record(const RecordType& /*type*/) override {
    item().open_object();
    ++depth_;
  }
  void key(const ResultField& field) override {
    (depth_ == 0 ? json_.new_line() : json_).key(field.name);
  }
  void close_record() override {
    json_.close_object();
    --depth_;
  }

 private:
  /// An item of an outermost list gets a line.
  JsonWriter& item() { return in_list_ && depth_ == 1 ? json_.new_line() : json_; }

  JsonWriter& json_;
  const Network& network_;
  unsigned threads_;
  std::size_t depth_ = 0;
  bool in_list_ = false;
};

void write_fields(JsonWriter& json, const Job& job, bool with_lists) {
  JsonValues values(json, job.problem.network, with_lists ? job.request.search.threads : 1);
  json.object([&] {
    for (const ResultField& field : fields_of(job.command)) {
      if (field.python_only || (field.type.lists > 0 && !with_lists)) continue;
      if (field.in_json == nullptr || field.in_json(job)) write_field(job, field, values);
    }
  });
}

}  // namespace

void write_result(const Sink& sink, const Job& job) {
  JsonWriter json(sink);
  write_fields(json, job, true);
  json.finish();
}

void write_short_fields(JsonWriter& json, const Job& job) { write_fields(json, job, false); }

void write_points(JsonWriter& json, const Network& network, const std::vector<CurvePoint>& points) {
  JsonValues values(json, network);
  described::put(values, points);
}

}  // namespace bridgeless

#include "io/write/result_json.hpp"

#include "io/write/records.hpp"

namespace bridgeless {
namespace {

class JsonValues final : public ValueWriter {
 public:
  JsonValues(JsonWriter& json, const Network& network) : json_(json), network_(network) {}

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
  std::size_t depth_ = 0;
  bool in_list_ = false;
};

void write_fields(JsonWriter& json, const Job& job, bool with_lists) {
  JsonValues values(json, job.problem.network);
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

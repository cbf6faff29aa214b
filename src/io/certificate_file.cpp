#include "io/certificate_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <memory>
#include <utility>

#include "io/formats/json.hpp"
#include "io/node_names.hpp"
#include "io/proof_steps.hpp"
#include "io/write/json_writer.hpp"

namespace bridgeless {
namespace {

constexpr std::string_view certificate_format = "bridgeless-certificate";

class CertificateReader {
  using Json = formats::Json;

 public:
  CertificateReader(const Text& text, const Names& names) : text_(text), names_(names) {}

  Certificate read(std::vector<ProofStep> steps) const {
    const formats::JsonTape tape = formats::read_json(text_, {}, {});
    const Json file(tape);
    if (!file.is(Json::Kind::object) || file["format"].text() != certificate_format) {
      text_.fail("this is not a certificate that 'solve' or 'bound' wrote");
    }
    const Json version = file["version"];
    if (number(file, "version") != 1 && version.number() != 2 && version.number() != 3) {
      fail(version, fmt::format("the certificate's version is {}, and this program reads 1 to 3",
                                quote(version.text())));
    }
    Certificate certificate;
    if (version.number() != 1) {
      list(file, "proof");
      const std::optional<double> price = file["risk_price"].is(Json::Kind::number)
                                              ? std::optional(number(file, "risk_price"))
                                              : std::nullopt;
      const auto risks = file["risks"] ? std::optional(grid(file["risks"])) : std::nullopt;
      certificate.proof = std::make_shared<const Proof>(
          Proof{number(file, "lower_bound"), grid(file), std::move(steps), risks, price});
      if (file["full_cost"]) certificate.full_cost = number(file, "full_cost");
      return certificate;
    }
    for (const Json anchor : list(file, "anchors")) certificate.anchors.push_back(node(anchor));
    for (const Json entry : list(file, "prices")) certificate.prices.push_back(priced(entry));
    return certificate;
  }

 private:
  [[noreturn]] void fail(Json at, std::string_view cause) const {
    text_.fail(text_.line_at(at.offset()), cause);
  }

  Json list(Json object, std::string_view key) const {
    if (!object.is(Json::Kind::object) || !object[key].is(Json::Kind::array)) {
      fail(object, fmt::format(R"(expected an object with a list "{}")", key));
    }
    return object[key];
  }

  double number(Json object, std::string_view key) const {
    if (!object[key].is(Json::Kind::number))
      fail(object, fmt::format(R"(expected a number "{}")", key));
    return object[key].number();
  }

  std::int64_t whole(Json object, std::string_view key, std::int64_t most) const {
    const double value = number(object, key);
    if (value < 0 || value > static_cast<double>(most) || value != std::floor(value)) {
      fail(object[key], fmt::format(R"("{}" must be a whole number from 0 to {})", key, most));
    }
    return static_cast<std::int64_t>(value);
  }

  ProofGrid grid(Json object) const {
    if (!object.is(Json::Kind::object)) fail(object, "expected an object");
    return {static_cast<int>(whole(object, "decimals", 6)), number(object, "step"),
            whole(object, "cap", std::int64_t{1} << 53)};
  }

  NodeId node(Json name) const {
    if (!name.is(Json::Kind::string)) fail(name, "a node's name must be a string");
    const std::optional<NodeId> id = names_.find(name.text());
    if (!id) fail(name, unknown_node(names_, name.text()));
    return *id;
  }

  PricedBridges priced(Json entry) const {
    PricedBridges result;
    for (const Json bridge : list(entry, "bridges")) {
      std::vector<NodeId> ends;
      if (bridge.is(Json::Kind::array)) {
        for (const Json end : bridge) ends.push_back(node(end));
      }
      if (ends.size() != 2) fail(bridge, "a bridge must be a list of two names");
      result.bridges.push_back({ends[0], ends[1]});
    }
    if (!entry["price"].is(Json::Kind::number)) fail(entry, "a price must be a finite number");
    result.price = entry["price"].number();
    return result;
  }

  const Text& text_;
  const Names& names_;
};

}  // namespace

void write_certificate(const Sink& sink, const Network& network, const Certificate& certificate) {
  JsonWriter json(sink);
  json.open_object();
  json.key("format").text(certificate_format);
  if (const Proof* proof = certificate.proof.get()) {
    const auto grid = [&](const ProofGrid& of) {
      json.key("decimals").count(of.decimals);
      json.key("step").number(of.step);
      json.key("cap").count(of.cap);
    };
    const auto is_new = [](const ProofStep& step) { return step.rule >= Rule::model; };
    if (proof->risk_price) json.key("risk_price").number(*proof->risk_price);
    if (certificate.full_cost) json.key("full_cost").number(*certificate.full_cost);
    json.key("version").count(std::ranges::any_of(proof->steps, is_new) ? 3 : 2);
    json.key("lower_bound").number(proof->lower_bound);
    grid(proof->costs);
    if (proof->risks) json.key("risks").object([&] { grid(*proof->risks); });
    json.key("proof").hand_over();
    Printer out(sink);
    print_steps(out, proof->steps);
    out.flush();
  } else {
    const auto name = [&](NodeId node) { json.text(network.names[node]); };
    json.key("version").count(1);
    json.key("anchors").list(certificate.anchors, name);
    json.key("prices").list(certificate.prices, [&](const PricedBridges& priced) {
      json.new_line().object([&] {
        json.key("price").number(priced.price);
        json.key("bridges").list(priced.bridges, [&](Edge bridge) {
          json.list(std::array{bridge.source, bridge.target}, name);
        });
      });
    });
  }
  json.close_object();
  json.finish();
}

Certificate parse_certificate(const Text& text, const Network& network) {
  Notes notes;
  std::vector<ProofStep> steps;
  const Text rest = Text::decode(text.name(), extract_steps(text, steps), {}, notes);
  return CertificateReader(rest, network.names).read(std::move(steps));
}

Certificate certificate_from_text(std::string text, const Network& network) {
  Notes notes;
  return parse_certificate(Text::decode("certificate", std::move(text), {}, notes), network);
}

Certificate read_certificate(const std::string& path, const Network& network) {
  Notes notes;
  return parse_certificate(Text::load(path, {}, notes), network);
}

}  // namespace bridgeless

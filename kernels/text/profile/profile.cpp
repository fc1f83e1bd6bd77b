// A Tuning, and its JSON form.
#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/thresholds.hpp"
#include "isa/cpu.hpp"
#include "isa/cpu_model.hpp"
#include "polymul/text.hpp"
#include "polymul/tuning.hpp"

namespace polymul {
namespace detail {

struct TuningAccess {
  static const Thresholds* values(const Tuning& tuning) { return tuning.values_.get(); }
};

const Thresholds& thresholds_of(const Tuning& tuning) {
  const Thresholds* values = TuningAccess::values(tuning);
  return values != nullptr ? *values : default_thresholds(best_isa());
}

}  // namespace detail

namespace {

using Json = nlohmann::json;

constexpr int format_version = 1;

/// A profile that leaves the key out suits any machine.
void require_match(const Json& profile, const char* key, std::string_view ours) {
  const auto theirs = profile.find(key);
  if (theirs == profile.end()) return;
  if (!theirs->is_string())
    throw TuningError(std::string("damaged: \"") + key + "\" is not a string");
  if (theirs->get_ref<const std::string&>() != ours) {
    throw TuningError(std::string("made for another CPU: its \"") + key + "\" is " +
                      theirs->dump().substr(0, 100) + ", not \"" + std::string(ours) + '"');
  }
}

void require_known_version(const Json& profile) {
  const auto version = profile.find("version");
  if (version == profile.end() || !version->is_number() || *version < 1) {
    throw TuningError("damaged: it has no \"version\" of 1 or more");
  }
  if (*version > format_version) {
    throw TuningError("made by a later release: its format version is " + version->dump());
  }
}

}  // namespace

Tuning::Tuning() = default;

Tuning Tuning::from_json(std::string_view json) {
  Json profile;
  try {
    profile = Json::parse(decode_text(std::string(json)), nullptr, true, /*ignore_comments=*/true);
  } catch (const Json::parse_error& error) {
    throw TuningError("damaged: not JSON at byte " + std::to_string(error.byte));
  } catch (const Json::out_of_range&) {
    throw TuningError("damaged: a number is past the range of a double");
  }
  require_known_version(profile);
  require_match(profile, "cpu", detail::cpu_model());
  require_match(profile, "instruction_set", detail::name_of(detail::best_isa()));

  Tuning tuning;
  const auto values = profile.find("thresholds");
  if (values == profile.end()) return tuning;
  if (!values->is_object()) throw TuningError("damaged: \"thresholds\" is not an object");
  for (const detail::ThresholdEntry& entry : detail::threshold_entries()) {
    const auto value = values->find(entry.name);
    if (value == values->end()) continue;
    if (!value->is_number())
      throw TuningError("damaged: \"" + std::string(entry.name) + "\" is not a number");
    tuning = tuning.with(entry.name,
                         static_cast<std::uint64_t>(std::clamp(value->get<double>(), 0.0, 0x1p63)));
  }
  return tuning;
}

std::string Tuning::to_json() const {
  Json profile{{"version", format_version},
               {"cpu", detail::cpu_model()},
               {"instruction_set", detail::name_of(detail::best_isa())}};
  for (const Threshold& threshold : thresholds())
    profile["thresholds"][threshold.name] = threshold.value;
  return profile.dump(2) + '\n';
}

std::vector<Tuning::Threshold> Tuning::thresholds() const {
  std::vector<Threshold> all;
  for (const detail::ThresholdEntry& entry : detail::threshold_entries()) {
    all.push_back({std::string(entry.name), detail::thresholds_of(*this).*entry.member, entry.least,
                   entry.most});
  }
  return all;
}

Tuning Tuning::with(std::string_view name, std::uint64_t value) const {
  auto values = std::make_shared<detail::Thresholds>(detail::thresholds_of(*this));
  for (const detail::ThresholdEntry& entry : detail::threshold_entries()) {
    if (entry.name == name)
      (*values).*entry.member = std::clamp<std::size_t>(value, entry.least, entry.most);
  }
  Tuning changed;
  changed.values_ = std::move(values);
  return changed;
}

}  // namespace polymul

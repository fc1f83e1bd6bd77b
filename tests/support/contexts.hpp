// Runs a check on every instruction set that this CPU has.
#pragma once

#include <gtest/gtest.h>

#include "base/thresholds.hpp"
#include "isa/cpu.hpp"

namespace polymul::test {

/// Calls check(context, thresholds) once per set, on one thread. The context points at
/// `thresholds`, a copy of the set's defaults that the check may change.
template <class Check>
void on_every_isa(Check check) {
  for (const detail::Isa isa : detail::usable_isas()) {
    SCOPED_TRACE(detail::name_of(isa));
    detail::Thresholds thresholds = detail::default_thresholds(isa);
    check(detail::Context{.isa = isa, .thresholds = &thresholds}, thresholds);
  }
}

}  // namespace polymul::test

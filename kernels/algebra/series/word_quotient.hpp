// A quotient of integer series whose numbers all stay within a word, as most exact divisions' do.
#pragma once

#include <optional>

#include "base/context.hpp"
#include "polymul/dense.hpp"

namespace polymul::detail {

/// f / g to n terms, for g(0) != 0. Nothing if a number leaves int64 or a term is not integral.
std::optional<Dense<Integers>> word_quotient(const Dense<Integers>& f, const Dense<Integers>& g,
                                             size_t n, const Context& context);

}  // namespace polymul::detail

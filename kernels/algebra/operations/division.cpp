// Division with remainder. Written backwards, the quotient is one of power series.
#include <stdexcept>

#include "algebra/operations/pieces.hpp"
#include "algebra/series/quotient.hpp"
#include "isa/cpu.hpp"
#include "polymul/polynomials.hpp"

namespace polymul {

template <class R>
Division<R> divide(const Dense<R>& f, const Dense<R>& g, const Options& options) {
  using namespace detail;
  if constexpr (std::same_as<R, Int64>) {
    const auto [quotient, remainder] =
        divide(convert(Integers{}, f), convert(Integers{}, g), options);
    return {convert(Int64{}, quotient), convert(Int64{}, remainder)};
  } else {
    require_same_ring(f.ring(), g.ring());
    if (g.is_zero()) throw std::domain_error("division by the zero polynomial");
    if (f.size() < g.size()) return {Dense<R>(f.ring()), f};

    const Context context = make_context(options);
    const size_t n = f.size() - g.degree();
    const Dense<R> backwards =
        series_quotient(reversed(f, f.degree(), n), reversed(g, g.degree(), n), n, context);
    const Dense<R> quotient = reversed(backwards, n - 1, n);
    return {quotient,
            part_of(f, 0, g.degree()) - dense_window(quotient, g, 0, g.degree(), context)};
  }
}

#define POLYMUL_INSTANTIATE(R) \
  template Division<R> divide(const Dense<R>&, const Dense<R>&, const Options&);
POLYMUL_FOR_ALL_RINGS(POLYMUL_INSTANTIATE)
#undef POLYMUL_INSTANTIATE

}  // namespace polymul

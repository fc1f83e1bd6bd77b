#include "dense/fft/pieces.hpp"

#include <utility>

#include "base/parallel.hpp"
#include "base/thresholds.hpp"
#include "base/workspace.hpp"
#include "dense/words/multiply.hpp"

namespace polymul::detail::fft {
namespace {

template <class T>
void multiply_single(const Window<T>& window, size_t size, const Context& context,
                     Review<T> review) {
  const size_t count = window.out.size();
  const size_t begin = excess(window.product_size() - window.first, size);
  const size_t end = smaller(count, size - window.first);
  const Window<T> middle{window.out.subspan(begin, end - begin), window.first + begin, window.a,
                         window.b};
  review(middle,
         Convolution<T>::multiply(middle.out, middle.first, middle.a, middle.b, size, context),
         context);
  if (begin == 0 && end == count) return;
  const auto run_end = [&](size_t from, size_t to) {
    if (from < to) multiply_in_pieces(part_of(window, from, to), context, review);
  };
  const bool shared = 4 * begin >= context.thresholds->parallel_fft;
  parallel_invoke(
      shared ? context : context.serial(), [&] { run_end(0, begin); },
      [&] { run_end(end, count); });
}

}  // namespace

template <class T>
void multiply_in_blocks(const Window<T>& window, const Spectrum& b, const Context& context,
                        Review<T> review) {
  const size_t overlap = window.b.size() - 1;
  const size_t step = b.size - overlap;
  const size_t count = window.out.size();
  const auto run_block = [&](size_t begin, size_t end) {
    const size_t first = window.first + begin;
    const size_t skipped = excess(first, overlap);
    const Window<T> piece{
        window.out.subspan(begin, end - begin), first - skipped,
        window.a.first(smaller(window.a.size(), window.first + end)).subspan(skipped), window.b};
    review(piece, Convolution<T>::multiply(piece.out, piece.first, piece.a, b, context), context);
  };
  if (larger(window.first + count, window.product_size() - window.first) <= b.size) {
    return run_block(0, count);
  }
  const size_t blocks_per_task = larger<size_t>(1, context.thresholds->parallel_fft / 2 / b.size);
  const size_t grain = smaller(blocks_per_task, ceil_div(count, step)) * step;
  const bool shared = count >= context.thresholds->parallel_fft;
  parallel_ranges(shared ? context : context.serial(), count, grain, [&](size_t begin, size_t end) {
    for (; begin < end; begin += step) run_block(begin, smaller(end, begin + step));
  });
}

template <class T>
void multiply_in_pieces(const Window<T>& window, const Context& context, Review<T> review) {
  const Plan plan = choose_plan<T>(shape_of(window), context);
  if (plan.method == Method::schoolbook) return schoolbook_window(RingOf<T>{}, window, context);
  context.record(Algorithm::transform);
  if (plan.method == Method::single) return multiply_single(window, plan.size, context, review);

  Window<T> ordered = window;
  if (ordered.a.size() < ordered.b.size()) std::swap(ordered.a, ordered.b);
  const Scratch<double> cells(plan.size);
  multiply_in_blocks(ordered, Convolution<T>::transform(cells.span(), ordered.b, context), context,
                     review);
}

void multiply_roughly(const Window<double>& window, const Context& context) {
  const Window<double> share = nonzero_share(window);
  clear_around(window, share);
  if (share.out.empty()) return;
  multiply_in_pieces<double>(share, context, [](const Window<double>&, double, const Context&) {});
}

template void multiply_in_pieces(const Window<float>&, const Context&, Review<float>);
template void multiply_in_blocks(const Window<float>&, const Spectrum&, const Context&,
                                 Review<float>);
template void multiply_in_pieces(const Window<double>&, const Context&, Review<double>);
template void multiply_in_blocks(const Window<double>&, const Spectrum&, const Context&,
                                 Review<double>);

}  // namespace polymul::detail::fft

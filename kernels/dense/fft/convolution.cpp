#include "dense/fft/convolution.hpp"

#include <numeric>

#include "base/parallel.hpp"
#include "base/thresholds.hpp"
#include "base/workspace.hpp"

namespace polymul::detail::fft {
namespace {

/// The butterflies in one task. It fixes the order in which norms are summed.
constexpr size_t pass_grain = 1024;

Operands advanced(const Operands& operands, size_t doubles) {
  const auto advance = [&](auto* cells) { return cells == nullptr ? nullptr : cells + doubles; };
  return {advance(operands.target), advance(operands.fresh), advance(operands.factor)};
}

/// Splits the operands by run_pass(kernel, cells), goes below, and joins the product.
template <class RunPass, class Below>
void between_passes(const FftKernels& kernels, const Operands& operands, RunPass run_pass,
                    Below below) {
  if (operands.fresh != nullptr) run_pass(kernels.split, operands.fresh);
  run_pass(kernels.split, operands.target);
  below();
  if (operands.factor != nullptr) run_pass(kernels.join, operands.target);
}

/// The `trees` children of the root of a small tree, each of `cells` cells.
POLYMUL_INLINE void walk_small(const FftKernels& kernels, const Operands& operands,
                               const Root* table, size_t trees, size_t cells) {
  const Root* roots = table + (trees - 1);
  const size_t radix = inner_radix(cells);
  if (radix == 4) return kernels.walk_forest(operands, {trees, cells, roots});
  const size_t stride = size_t{1} << std::countr_zero(cells);
  const auto run_level = [&](auto kernel, double* spectrum) {
    kernel(radix, {spectrum, stride, 0, stride, roots}, trees);
  };
  between_passes(kernels, operands, run_level, [&] {
    kernels.walk_forest(operands, {trees * radix, stride, table + (trees * radix - 1)});
  });
}

class Tree {
 public:
  Tree(size_t size, const Context& context)
      : kernels_(fft_kernels(context.isa)),
        context_(size < context.thresholds->parallel_fft ? context.serial() : context),
        cells_(size >> kernels_.log2_cell_doubles),
        radix_(root_radix(cells_)),
        stride_(radix_ == 4 ? cells_ / 4 : cells_ / 2),
        // The root's own roots depend on its radix alone.
        roots_(tree_roots(is_tabled() ? cells_ : 64 / radix_)) {}

  /// Returns the operand's norm.
  template <class T>
  double enter(double* cells, std::span<const T> operand) const {
    const auto run = [&](size_t begin, size_t end) {
      return kernels_.boundary<T>().enter(radix_, {cells, stride_, begin, end, roots_},
                                          {operand.data(), operand.size()});
    };
    if (is_tabled()) return checked_norm(run(0, stride_));
    const Scratch<double> squares(ceil_div(stride_, pass_grain));
    parallel_ranges(context_, stride_, pass_grain, [&](size_t begin, size_t end) {
      squares[begin / pass_grain] = run(begin, end);
    });
    return checked_norm(std::accumulate(squares.begin(), squares.end(), 0.0));
  }

  template <class T>
  void leave(std::span<T> out, size_t first, double* cells) const {
    const Sink<T> sink{out.data(), first, out.size(), 1 / static_cast<double>(cells_)};
    const auto run = [&](size_t begin, size_t end) {
      kernels_.boundary<T>().leave(radix_, {cells, stride_, begin, end, roots_}, sink);
    };
    is_tabled() ? run(0, stride_) : parallel_ranges(context_, stride_, pass_grain, run);
  }

  /// Everything between enter and leave.
  void walk(const Operands& operands) const {
    is_tabled() ? walk_small(kernels_, operands, roots_, radix_, stride_)
                : walk_children(operands, {}, radix_, stride_);
  }

 private:
  [[nodiscard]] bool is_tabled() const { return cells_ <= tabled_cells; }
  [[nodiscard]] size_t doubles(size_t cells) const { return cells << kernels_.log2_cell_doubles; }

  void walk_children(const Operands& operands, Node node, size_t radix, size_t stride) const {
    parallel_for(context_, radix, [&](size_t child) {
      walk_node(advanced(operands, doubles(child * stride)), node.child(radix, child), stride);
    });
  }

  void walk_node(const Operands& operands, Node node, size_t cells) const {
    const bool small = cells <= tabled_cells;
    const Scratch<Root> roots(small ? cells : 3);
    small ? compute_subtree_roots(roots.data(), node, cells) : compute_roots(roots.data(), node, 4);
    const size_t stride = cells / 4;
    const auto run_pass = [&](auto kernel, double* spectrum) {
      parallel_ranges(context_, stride, 4 * pass_grain, [&](size_t begin, size_t end) {
        kernel(4, {spectrum, stride, begin, end, roots.data()}, 1);
      });
    };
    between_passes(kernels_, operands, run_pass, [&] {
      small ? walk_small(kernels_, operands, roots.data(), 4, stride)
            : walk_children(operands, node, 4, stride);
    });
  }

  const FftKernels& kernels_;
  Context context_;
  size_t cells_;
  size_t radix_;
  size_t stride_;
  const Root* roots_;
};

}  // namespace

template <class T>
double Convolution<T>::multiply(std::span<T> out, size_t first, std::span<const T> a,
                                std::span<const T> b, size_t size, const Context& context) {
  const Tree tree(size, context);
  const bool square = a.data() == b.data() && a.size() == b.size();
  const Scratch<double> cells(square ? size : 2 * size);
  double* target = cells.data();
  double* fresh = square ? nullptr : target + size;
  const double a_norm = tree.enter(target, a);
  const double b_norm = square ? a_norm : tree.enter(fresh, b);
  tree.walk({target, fresh, square ? target : fresh});
  tree.leave(out, first, target);
  return a_norm * b_norm;
}

template <class T>
double Convolution<T>::multiply(std::span<T> out, size_t first, std::span<const T> a,
                                const Spectrum& b, const Context& context) {
  const Tree tree(b.size, context);
  const Scratch<double> cells(b.size);
  const double a_norm = tree.enter(cells.data(), a);
  tree.walk({cells.data(), nullptr, b.cells});
  tree.leave(out, first, cells.data());
  return a_norm * b.norm;
}

template <class T>
Spectrum Convolution<T>::transform(std::span<double> cells, std::span<const T> b,
                                   const Context& context) {
  const Tree tree(cells.size(), context);
  const double norm = tree.enter(cells.data(), b);
  tree.walk({cells.data(), nullptr, nullptr});
  return {cells.data(), cells.size(), norm};
}

template struct Convolution<float>;
template struct Convolution<double>;

}  // namespace polymul::detail::fft

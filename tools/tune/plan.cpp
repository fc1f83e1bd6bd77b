#include "plan.hpp"

namespace polymul::tune {
namespace {

constexpr unsigned all_threads = 0;

/// A family's function with its arguments, to be called when the stage's turn comes.
auto words(const std::vector<Words>& kinds, Lengths lengths, const Ratios& ratios = {1}) {
  return [=] { return word_products(kinds, lengths, ratios); };
}

auto integers(const std::vector<std::size_t>& bits, Lengths lengths, const Ratios& ratios = {1}) {
  return [=] { return integer_products(bits, lengths, ratios); };
}

auto forced(Algorithm algorithm, const std::function<Workloads()>& family) {
  return [=] {
    Workloads workloads = family();
    for (Workload& workload : workloads) {
      workload = [algorithm, workload](Options options) {
        options.algorithm = algorithm;
        workload(options);
      };
    }
    return workloads;
  };
}

auto karatsuba(const std::vector<Words>& kinds) {
  return forced(Algorithm::karatsuba, words(kinds, {600, 2400, 1.12}));
}

}  // namespace

std::vector<Stage> tuning_plan() {
  using enum Words;
  const Lengths crossings{10, 700, 1.15};
  const Ratios shapes{1, 6, 150};
  return {
      {{"tiny_multiplications"}, words({float64, mod30, mod64}, {1, 8, 1}, {1, 2})},
      {{"karatsuba_float32"}, karatsuba({float32})},
      {{"karatsuba_float64"}, karatsuba({float64})},
      {{"karatsuba_wrap64"}, words({wrap64}, {30, 500, 1.1}, {1, 6})},
      {{"karatsuba_mod32"}, words({mod30}, {40, 600, 1.1}, {1, 6})},
      {{"karatsuba_mod64"}, words({mod50, mod64}, {40, 400, 1.15}, {1, 6})},

      {{"ntt_block_bytes"}, words({transform_prime, mod64}, {3000, 70000, 2.7})},
      {{"ntt_table_roots"}, words({transform_prime}, {120000, 500000, 2})},
      {{"ntt_wide_percent"}, words({mod30, mod50, mod64, wrap64, int64}, {2000, 128000, 4})},
      {{"ntt_direct_length"}, words({transform_prime}, crossings, shapes)},
      {{"ntt_mod32_per_prime"}, words({mod30}, crossings, shapes)},
      {{"ntt_mod52_per_prime"}, words({mod50}, crossings, shapes)},
      {{"ntt_mod64_per_prime"}, words({mod64}, crossings, shapes)},
      {{"ntt_wrap64_per_prime"}, words({wrap64}, crossings, shapes)},
      {{"ntt_int64_per_prime"}, words({int64}, crossings, shapes)},
      {{"ntt_reduction_cost", "ntt_shortest"},
       words({transform_prime, mod64}, {6, 80, 1.2}, {1, 200})},

      {{"fft_cost_float32", "fft_float32"}, words({float32}, crossings, shapes)},
      {{"fft_cost_float64", "fft_float64"}, words({float64}, crossings, shapes)},
      {{"fft_multiplications"}, words({float32, float64}, {40, 260, 1.1})},

      {{"integer_karatsuba"}, forced(Algorithm::karatsuba, integers({100, 1000}, {60, 250, 1.3}))},
      {{"digit_product_time", "residue_transform_time"},
       forced(Algorithm::transform, integers({300, 1000, 2500}, {20, 300, 1.4}))},
      {{"fermat_word_time"}, integers({1300, 1800, 2300}, {150, 600, 1.4})},
      {{"digit_schoolbook_time"}, integers({64, 300, 1000}, {5, 70, 1.25}, {1, 6})},
      {{"segment_blocks"}, integers({64, 500}, {100, 200, 2}, {100})},
      {{"uneven_gap"}, uneven_integer_products},
      {{"prefetched_rows"}, integers({120, 300, 600}, {6000, 6000, 2})},
      {{"streamed_bytes"}, integers({1000}, {12000, 24000, 2})},

      {{"sparse_interval_terms", "sparse_window_bytes", "sparse_row_pairs", "sparse_dense_gap",
        "sparse_heap_rows", "sparse_hash_percent", "sparse_dense_pair_time", "sparse_pair_time",
        "sparse_term_time"},
       [] { return sparse_products(350); }},
      {{"shifted_word_time", "shifted_digit_time", "dense_without_survey"},
       sparse_by_dense_products},
      {{"peeling_least_time", "peeling_term_time"}, packed_products},
      {{"joint_least_time", "joint_product_percent"},
       [] { return products_of_sparse_factors({12, 200, 2}); }},
      {{"batched_factors", "spectrum_tree_degree"}, products_of_roots},
      {{"recurrence_leaf_words"}, word_series},
      {{"recurrence_leaf_integers"}, integer_series},

      {{"parallel_multiplications"}, words({float64, mod30}, {12, 60, 1.4}, {2000}), all_threads},
      {{"ntt_parallel_bytes"}, words({transform_prime, mod64}, {2000, 70000, 1.9}), all_threads},
      {{"parallel_fft"}, words({float64}, {4000, 130000, 1.6}), all_threads},
      {{"integer_task_time", "parallel_limbs"}, integers({64, 500}, {100, 7000, 2.5}), all_threads},
      {{"sparse_parallel_pairs"}, [] { return sparse_products(400); }, all_threads},
      {{"parallel_product_time"},
       [] { return products_of_sparse_factors({6, 100, 2}); },
       all_threads},
      {{"parallel_composition"}, compositions, all_threads},
  };
}

}  // namespace polymul::tune

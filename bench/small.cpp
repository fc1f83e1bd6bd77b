// Short modular products. `small_between` holds lengths off the suite's grid.
#include "support/modular.hpp"
#include "support/race.hpp"

void polymul::bench::add_cases() {
  add_modular_cases("small", {{8}, {16}, {32}, {61}, {128}, {250}});
  add_modular_cases(
      "small_between",
      {{2}, {4}, {11}, {23}, {45}, {90}, {129}, {180}, {257}, {400}, {100, 7}, {500, 40}});
}

// Long modular products. `large_between` holds shapes off the suite's grid.
#include "support/modular.hpp"
#include "support/race.hpp"

void polymul::bench::add_cases() {
  add_modular_cases(
      "large", {{1000}, {4096}, {16385}, {100'000}, {524'288}, {3'000'000}, {1'000'000, 1000}});
  add_modular_cases("large_between", {{600},
                                      {1500},
                                      {2500},
                                      {7000},
                                      {16384},
                                      {40'000},
                                      {270'000},
                                      {30'000, 9000},
                                      {100'000, 100}});
}

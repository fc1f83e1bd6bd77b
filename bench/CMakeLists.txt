find_package(benchmark REQUIRED)
include(Peers)

# Code that stands for what a user would compile for this very machine.
add_library(bench_native OBJECT support/native.cpp)
polymul_compile_options(bench_native)
target_include_directories(bench_native PRIVATE .)
target_compile_options(bench_native PRIVATE -O3 -ffp-contract=fast)
if(NOT CMAKE_CROSSCOMPILING)
  target_compile_options(bench_native PRIVATE -march=native)
endif()

add_library(bench_support STATIC support/main.cpp support/race.cpp support/report.cpp
  support/side_by_side.cpp support/peers.cpp support/modular.cpp support/fftw_product.cpp
  $<TARGET_OBJECTS:bench_native>)
polymul_compile_options(bench_support)
target_include_directories(bench_support PUBLIC .)
target_link_libraries(bench_support PUBLIC polymul_internals polymul_peers benchmark::benchmark)

# One program per suite: bench/small.cpp becomes bench_small.
add_custom_target(benchmarks)
file(GLOB suites CONFIGURE_DEPENDS *.cpp)
if(NOT TARGET polymul_analyze_core)
  list(FILTER suites EXCLUDE REGEX "/analyze\\.cpp$")
endif()
foreach(suite IN LISTS suites)
  cmake_path(GET suite STEM name)
  add_executable(bench_${name} ${suite})
  polymul_compile_options(bench_${name})
  target_link_libraries(bench_${name} PRIVATE bench_support)
  add_dependencies(benchmarks bench_${name})
endforeach()

if(TARGET bench_analyze)
  target_link_libraries(bench_analyze PRIVATE polymul_analyze_core)
  target_compile_definitions(bench_analyze PRIVATE POLYMUL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
endif()

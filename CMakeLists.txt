cmake_minimum_required(VERSION 3.22)
project(polymul VERSION 0.1.0 DESCRIPTION "Fast, exact polynomial multiplication" LANGUAGES CXX)

if(PROJECT_IS_TOP_LEVEL)
  set(is_subproject OFF)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
else()
  set(is_subproject ON)
endif()

option(POLYMUL_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(POLYMUL_BUILD_BENCH "Build the benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(POLYMUL_BUILD_TOOLS "Build the programs" ${PROJECT_IS_TOP_LEVEL})
option(POLYMUL_BUILD_FUZZERS "Build the libFuzzer targets; needs clang" OFF)
option(POLYMUL_INSTALL "Generate install rules" ${PROJECT_IS_TOP_LEVEL})
option(POLYMUL_ALWAYS_OPTIMIZE "Compile the library with -O3 in every build type" ${is_subproject})
option(POLYMUL_EMULATE_AVX512 "Also build the tests with AVX-512 emulated on AVX2" OFF)
option(POLYMUL_PRECOMPILE_HEADERS "Precompile the standard and GoogleTest headers" OFF)
option(POLYMUL_JOIN_SOURCES "Compile the sources of each folder as one" OFF)
option(POLYMUL_WARNINGS_AS_ERRORS "Treat compiler warnings as errors" OFF)

# In front, so that a parent project's modules of the same names are not taken for ours.
list(PREPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(CompileOptions)

find_package(Threads REQUIRED)
find_package(TBB REQUIRED)
find_package(xsimd REQUIRED)
find_package(GMP REQUIRED)
find_package(nlohmann_json 3 REQUIRED)

add_subdirectory(kernels)

# A folder tools/NAME with a CMakeLists.txt builds the program polymul_NAME into bin/.
file(GLOB tools CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/tools tools/*/CMakeLists.txt)
list(TRANSFORM tools REPLACE "/.*" "")
list(REMOVE_ITEM tools emulate)
if(POLYMUL_BUILD_TOOLS)
  foreach(tool IN LISTS tools)
    add_subdirectory(tools/${tool})
    set_target_properties(polymul_${tool} PROPERTIES
      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  endforeach()
endif()

if(POLYMUL_INSTALL)
  include(Install)
endif()

if(POLYMUL_BUILD_BENCH)
  add_subdirectory(bench)
endif()

if(POLYMUL_BUILD_FUZZERS)
  add_subdirectory(tests/fuzz)
endif()

if(POLYMUL_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
  if(POLYMUL_EMULATE_AVX512)
    add_subdirectory(tools/emulate EXCLUDE_FROM_ALL)
  endif()
endif()

# Runs the AVX-512 and AVX-512 IFMA kernels on a CPU that has only AVX2. Each test program test_X
# gets a twin, emulated_test_X: the same objects, with these two sets and the CPU detection compiled
# again. Objects on a link line win over an archive's members, so libpolymul.a stays as it ships.
#
#   cmake --build BUILD --target emulated_tests && ctest --test-dir BUILD -L emulated
#
# This checks the kernels' source. It says nothing of their speed, or of what g++ makes of them.

if(NOT TARGET polymul_avx512 OR NOT TARGET polymul_avx512ifma)
  message(FATAL_ERROR "POLYMUL_EMULATE_AVX512 needs avx512 and avx512ifma in POLYMUL_SIMD_SETS")
endif()
find_package(GTest REQUIRED)
find_program(POLYMUL_EMULATION_CLANG NAMES clang++-19 clang++ REQUIRED
  DOC "The clang, version 19 or later, that compiles the emulated kernels")

set(kernels ${PROJECT_SOURCE_DIR}/kernels)
file(GLOB per_set_sources CONFIGURE_DEPENDS ${kernels}/isa/per_set/*.cpp)
set(compile ${CMAKE_CURRENT_LIST_DIR}/compile)
set_property(SOURCE ${per_set_sources} ${CMAKE_CURRENT_LIST_DIR}/instructions_test.cpp
  PROPERTY OBJECT_DEPENDS ${compile})

# Gives `target` the flags of `original`.
function(polymul_compile_like target original)
  polymul_compile_options(${target})
  foreach(property COMPILE_DEFINITIONS COMPILE_OPTIONS INCLUDE_DIRECTORIES)
    set_property(TARGET ${target} PROPERTY ${property} $<TARGET_PROPERTY:${original},${property}>)
  endforeach()
endfunction()

# Compiles `target` as the kernels of `set` are, but through ./compile.
function(polymul_emulate target set)
  polymul_compile_like(${target} polymul_${set})
  set_property(TARGET ${target} PROPERTY CXX_COMPILER_LAUNCHER
    ${compile} ${POLYMUL_EMULATION_CLANG})
  target_compile_options(${target} PRIVATE -O1
    -include${CMAKE_CURRENT_LIST_DIR}/instructions.hpp)
endfunction()

add_custom_target(emulated_tests)
function(polymul_add_emulated_test program)
  add_dependencies(emulated_tests ${program})
  add_test(NAME ${program} COMMAND ${program})
  set_tests_properties(${program} PROPERTIES LABELS emulated ENVIRONMENT "POLYMUL_TUNING=")
endfunction()

add_library(emulated_cpu OBJECT ${kernels}/isa/cpu.cpp)
polymul_compile_like(emulated_cpu polymul)
target_compile_definitions(emulated_cpu PRIVATE POLYMUL_EMULATED_AVX512
  POLYMUL_VERSION="${PROJECT_VERSION}")

foreach(set avx512 avx512ifma)
  add_library(emulated_${set} OBJECT ${per_set_sources})
  polymul_emulate(emulated_${set} ${set})
endforeach()

add_executable(emulated_instructions ${CMAKE_CURRENT_LIST_DIR}/instructions_test.cpp)
polymul_emulate(emulated_instructions avx512ifma)
polymul_add_emulated_test(emulated_instructions)

get_property(test_targets DIRECTORY ${PROJECT_SOURCE_DIR}/tests PROPERTY BUILDSYSTEM_TARGETS)
list(FILTER test_targets INCLUDE REGEX "^test_")
# These test programs, which run the real kernels.
list(REMOVE_ITEM test_targets test_cli test_tune)
foreach(original IN LISTS test_targets)
  get_target_property(type ${original} TYPE)
  if(type STREQUAL "EXECUTABLE")
    get_target_property(libraries ${original} LINK_LIBRARIES)
    add_executable(emulated_${original} $<TARGET_OBJECTS:${original}>)
    target_link_libraries(emulated_${original} PRIVATE
      emulated_cpu emulated_avx512 emulated_avx512ifma ${libraries})
    polymul_add_emulated_test(emulated_${original})
  endif()
endforeach()

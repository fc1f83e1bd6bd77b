find_package(GTest REQUIRED)

function(polymul_test_options target)
  polymul_compile_options(${target})
  target_include_directories(${target} PRIVATE .)
  # Test code is quick to run and slow to optimise.
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  target_link_libraries(${target} PRIVATE polymul_internals TBB::tbb GTest::gtest_main)
endfunction()

if(POLYMUL_PRECOMPILE_HEADERS)
  file(CONFIGURE OUTPUT empty.cpp CONTENT "")
  add_executable(precompiled_headers ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
  polymul_test_options(precompiled_headers)
  target_precompile_headers(precompiled_headers PRIVATE
    ${polymul_common_headers} <random> <gtest/gtest.h>)
endif()

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
if(NOT POLYMUL_BUILD_TOOLS)
  foreach(tool IN LISTS tools)
    list(FILTER test_sources EXCLUDE REGEX "^${tool}/")
  endforeach()
endif()
if(NOT TARGET bench_support)
  list(FILTER test_sources EXCLUDE REGEX "^bench/")
endif()

# One program per folder: tests/dense/words/*_test.cpp becomes test_dense_words.
foreach(source IN LISTS test_sources)
  cmake_path(GET source PARENT_PATH folder)
  string(REPLACE "/" "_" program "test_${folder}")
  if(NOT TARGET ${program})
    add_executable(${program})
    list(APPEND programs ${program})
    polymul_test_options(${program})
    if(POLYMUL_PRECOMPILE_HEADERS)
      target_precompile_headers(${program} REUSE_FROM precompiled_headers)
    endif()
    add_test(NAME ${program} COMMAND ${program})
    set_tests_properties(${program} PROPERTIES ENVIRONMENT "POLYMUL_TUNING=")
  endif()
  target_sources(${program} PRIVATE ${source})
endforeach()
foreach(program IN LISTS programs)
  polymul_join_sources(${program})
endforeach()

# The tests of tools/NAME get its program's path, and link its library polymul_NAME_core, if any.
foreach(tool IN LISTS tools)
  if(TARGET test_${tool})
    add_dependencies(test_${tool} polymul_${tool})
    target_compile_definitions(test_${tool} PRIVATE
      POLYMUL_PROGRAM="$<TARGET_FILE:polymul_${tool}>" POLYMUL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    target_link_libraries(test_${tool} PRIVATE $<TARGET_NAME_IF_EXISTS:polymul_${tool}_core>)
  endif()
endforeach()
if(TARGET test_bench)
  target_link_libraries(test_bench PRIVATE bench_support)
endif()

if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
  add_test(NAME sealed_kernels
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/isa/check_symbols $<TARGET_FILE:polymul> ${CMAKE_NM})
endif()

if(NOT CMAKE_CROSSCOMPILING)
  add_subdirectory(docs)
endif()

if(POLYMUL_INSTALL AND NOT CMAKE_CROSSCOMPILING)
  add_subdirectory(consumer)
endif()

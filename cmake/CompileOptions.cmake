# The language level and warnings of every target of this project. Nothing here reaches a consumer.
function(polymul_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow
    $<$<BOOL:${POLYMUL_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

# Under POLYMUL_JOIN_SOURCES, compiles the sources of each folder of `target` as one, so that they
# share their template instances. Their local names must then differ.
function(polymul_join_sources target)
  if(NOT POLYMUL_JOIN_SOURCES)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  # One source's names would shadow another's, and g++ takes each for a header.
  target_compile_options(${target} PRIVATE -Wno-shadow
    $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_VARIABLE path)
    cmake_path(GET path PARENT_PATH folder)
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_property(SOURCE ${source} PROPERTY UNITY_GROUP ${group})
  endforeach()
endfunction()

# The headers that nearly every source includes, and that take about a second to read.
set(polymul_common_headers <algorithm> <atomic> <functional> <memory> <span> <stdexcept>
  <stop_token> <string> <vector> <gmpxx.h>)

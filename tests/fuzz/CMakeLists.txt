# libFuzzer targets, for clang. The text layer is compiled again with coverage and sanitizers, and
# takes the place of the library's copy.
set(sanitizers -g -fsanitize=address,undefined -fno-sanitize-recover=all)

file(GLOB_RECURSE text_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/kernels/text/*.cpp)
add_library(fuzzed_text OBJECT ${text_sources})
polymul_compile_options(fuzzed_text)
target_include_directories(fuzzed_text PUBLIC ..)
target_compile_options(fuzzed_text PUBLIC -O1 ${sanitizers} -fsanitize=fuzzer-no-link)
target_compile_definitions(fuzzed_text PUBLIC _GLIBCXX_ASSERTIONS)
target_link_libraries(fuzzed_text PUBLIC polymul_internals nlohmann_json::nlohmann_json)

file(GLOB fuzzers CONFIGURE_DEPENDS *_fuzzer.cpp)
foreach(source IN LISTS fuzzers)
  cmake_path(GET source STEM fuzzer)
  add_executable(${fuzzer} ${source})
  polymul_compile_options(${fuzzer})
  target_link_libraries(${fuzzer} PRIVATE fuzzed_text)
  target_link_options(${fuzzer} PRIVATE ${sanitizers} -fsanitize=fuzzer)
endforeach()

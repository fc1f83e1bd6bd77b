# The language level and warnings of every target of this project. Nothing here reaches a consumer.
function(polymul_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow
    $<$<BOOL:${POLYMUL_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

# The headers that nearly every source includes, and that take about a second to read.
set(polymul_common_headers <algorithm> <atomic> <functional> <memory> <span> <stdexcept>
  <stop_token> <string> <vector> <gmpxx.h>)

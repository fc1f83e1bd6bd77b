# The instruction sets that kernels are compiled for: `polymul_sets`, and `flags_SET` for each.
set(POLYMUL_SIMD_SETS all CACHE STRING
  "Instruction sets to compile besides scalar: all, native (those this CPU has), best, or a list")

set(flags_avx2 -mavx2 -mfma -mbmi -mbmi2)
# g++ 12 takes the self-initialisation in its own _mm512_undefined_* for an uninitialised use.
set(flags_avx512 ${flags_avx2} -mavx512f -mavx512cd -mavx512dq -mavx512bw -mavx512vl -Wno-init-self)
set(flags_avx512ifma ${flags_avx512} -mavx512ifma)

set(known_sets "")
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set(known_sets avx2 avx512 avx512ifma)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
  set(known_sets neon)
endif()

set(polymul_sets ${POLYMUL_SIMD_SETS})
if(POLYMUL_SIMD_SETS MATCHES "^(all|native|best)$")
  set(polymul_sets ${known_sets})
endif()

if(POLYMUL_SIMD_SETS MATCHES "^(native|best)$" AND "avx2" IN_LIST known_sets)
  include(CheckCXXSourceRuns)
  set(features avx2 avx512vl avx512ifma)
  foreach(set feature IN ZIP_LISTS known_sets features)
    check_cxx_source_runs("int main() { return !__builtin_cpu_supports(\"${feature}\"); }"
      POLYMUL_CPU_HAS_${set})
    if(NOT POLYMUL_CPU_HAS_${set})
      list(REMOVE_ITEM polymul_sets ${set})
    endif()
  endforeach()
endif()
if(POLYMUL_SIMD_SETS STREQUAL "best")
  list(POP_BACK polymul_sets best_set)
  set(polymul_sets ${best_set})
endif()

foreach(set IN LISTS polymul_sets)
  if(NOT set IN_LIST known_sets)
    message(FATAL_ERROR "POLYMUL_SIMD_SETS names '${set}'; on ${CMAKE_SYSTEM_PROCESSOR} it may be "
      "all, native, best, empty, or a list from: ${known_sets}")
  endif()
endforeach()
list(PREPEND polymul_sets scalar)

# Adds the objects of polymul_SET to the library, sealed off from the other sets.
function(polymul_add_sealed_objects set)
  set(objects $<TARGET_OBJECTS:polymul_${set}>)
  if(NOT CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
    target_sources(polymul PRIVATE ${objects})
    return()
  endif()
  set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/seal.cmake)
  set(sealed ${CMAKE_CURRENT_BINARY_DIR}/sealed$<CONFIG>/${set}_kernels.o)
  add_custom_command(OUTPUT ${sealed}
    COMMAND ${CMAKE_COMMAND} -DSET=${set} "-DOBJECTS=${objects}" -DOUTPUT=${sealed}
      -DLINKER=${CMAKE_LINKER} -DNM=${CMAKE_NM} -DOBJCOPY=${CMAKE_OBJCOPY} -P ${script}
    DEPENDS polymul_${set} ${objects} ${script}
    COMMENT "Sealing the ${set} kernels"
    VERBATIM)
  target_sources(polymul PRIVATE ${sealed})
endfunction()

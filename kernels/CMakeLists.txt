include(BakeProfile)
include(InstructionSets)

file(GLOB per_set_sources CONFIGURE_DEPENDS isa/per_set/*.cpp)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${per_set_sources})

# Exactness and reproducibility rest on each floating-point operation being rounded as written.
function(polymul_library_options target)
  polymul_compile_options(${target})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/include .)
  target_compile_options(${target} PRIVATE -fno-fast-math -ffp-contract=off -fno-math-errno
    -fno-semantic-interposition)
  if(POLYMUL_ALWAYS_OPTIMIZE)
    target_compile_options(${target} PRIVATE -O3 -DNDEBUG)
  endif()
  # Folders reuse local names, so a parent project's unity build must not join them.
  set_target_properties(${target} PROPERTIES UNITY_BUILD OFF)
endfunction()

add_library(polymul STATIC ${sources})
add_library(polymul::polymul ALIAS polymul)
polymul_library_options(polymul)
target_include_directories(polymul PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(polymul PUBLIC GMP::gmpxx
  PRIVATE TBB::tbb Threads::Threads $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
set_property(SOURCE isa/cpu.cpp PROPERTY COMPILE_DEFINITIONS POLYMUL_VERSION="${PROJECT_VERSION}")
polymul_bake_profile(text/profile/files.cpp)
polymul_join_sources(polymul)
if(POLYMUL_PRECOMPILE_HEADERS)
  target_precompile_headers(polymul PRIVATE ${polymul_common_headers})
endif()

# What tests and benchmarks need to reach the library's internals.
add_library(polymul_internals INTERFACE)
target_include_directories(polymul_internals INTERFACE .)
target_link_libraries(polymul_internals INTERFACE polymul)

foreach(set IN LISTS polymul_sets)
  string(TOUPPER ${set} SET)
  target_compile_definitions(polymul PRIVATE POLYMUL_HAS_${SET})
  target_compile_definitions(polymul_internals INTERFACE POLYMUL_HAS_${SET})
  add_library(polymul_${set} OBJECT ${per_set_sources})
  polymul_library_options(polymul_${set})
  target_compile_definitions(polymul_${set} PRIVATE POLYMUL_SET=${set} POLYMUL_SET_${SET})
  target_compile_options(polymul_${set} PRIVATE ${flags_${set}} -fno-exceptions)
  # Unoptimised vector code is too slow to test under the sanitizers.
  if(CMAKE_CXX_FLAGS MATCHES "-fsanitize")
    target_compile_options(polymul_${set} PRIVATE $<$<CONFIG:Debug>:-O1>)
  endif()
  # Only machine code can be sealed, so link-time optimisation stays off, whoever asks for it.
  set_target_properties(polymul_${set} PROPERTIES INTERPROCEDURAL_OPTIMIZATION OFF)
  if(is_subproject OR CMAKE_INTERPROCEDURAL_OPTIMIZATION OR CMAKE_CXX_FLAGS MATCHES "-flto")
    target_compile_options(polymul_${set} PRIVATE -fno-lto)
  endif()
  target_link_libraries(polymul_${set} PRIVATE xsimd)
  polymul_add_sealed_objects(${set})
endforeach()

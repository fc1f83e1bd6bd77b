find_package(CLI11 REQUIRED)

# Everything but the command line, for the tests and the benchmark too.
set(symbolic_sources
  language/instruction_parser.cpp language/names.cpp language/parser.cpp
  language/specification.cpp language/tokens.cpp language/types.cpp
  equations/analysis.cpp equations/collections.cpp equations/counting.cpp equations/narrowing.cpp
  equations/print.cpp equations/shape.cpp equations/system.cpp)
add_library(polymul_analyze_core STATIC ${symbolic_sources} components.cpp report.cpp
  solve/field.cpp solve/functions.cpp solve/memory.cpp solve/relaxed_product.cpp
  solve/remainders.cpp solve/solver.cpp solve/stream.cpp solve/tables.cpp)
polymul_compile_options(polymul_analyze_core)
polymul_join_sources(polymul_analyze_core)
target_include_directories(polymul_analyze_core PUBLIC .)
target_link_libraries(polymul_analyze_core PUBLIC polymul::polymul Threads::Threads)
if(POLYMUL_PRECOMPILE_HEADERS)
  target_precompile_headers(polymul_analyze_core PRIVATE
    ${polymul_common_headers} <map> <optional> <set>)
endif()

add_executable(polymul_analyze command_line.cpp main.cpp)
polymul_compile_options(polymul_analyze)
target_link_libraries(polymul_analyze PRIVATE polymul_analyze_core CLI11::CLI11)
set_target_properties(polymul_analyze PROPERTIES OUTPUT_NAME polymul-analyze)

# These run once, and are slow to optimise.
set_property(SOURCE command_line.cpp PROPERTY COMPILE_OPTIONS -O0)
set_property(SOURCE ${symbolic_sources} main.cpp PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)

if(POLYMUL_INSTALL)
  include(GNUInstallDirs)
  install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/polymul/analyze)
  install(FILES operators.gp DESTINATION ${CMAKE_INSTALL_DATADIR}/polymul/analyze)
endif()

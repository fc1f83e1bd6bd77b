find_package(CLI11 REQUIRED)

add_library(polymul_tune_core STATIC plan.cpp search.cpp workloads.cpp)
polymul_compile_options(polymul_tune_core)
target_include_directories(polymul_tune_core PUBLIC .)
target_link_libraries(polymul_tune_core PUBLIC polymul::polymul)

add_executable(polymul_tune main.cpp)
polymul_compile_options(polymul_tune)
target_link_libraries(polymul_tune PRIVATE polymul_tune_core CLI11::CLI11)
set_target_properties(polymul_tune PROPERTIES OUTPUT_NAME polymul-tune)

# CLI11 is slow to optimise and runs once.
set_property(SOURCE main.cpp PROPERTY COMPILE_OPTIONS -O0)

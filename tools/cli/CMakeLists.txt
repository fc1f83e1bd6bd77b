find_package(CLI11 REQUIRED)

add_executable(polymul_cli
  arithmetic_commands.cpp command_line.cpp info_command.cpp input.cpp job.cpp main.cpp
  operation_commands.cpp output.cpp progress_bar.cpp ring_choice.cpp)
polymul_compile_options(polymul_cli)
polymul_join_sources(polymul_cli)
target_link_libraries(polymul_cli PRIVATE polymul::polymul CLI11::CLI11 Threads::Threads)
set_target_properties(polymul_cli PROPERTIES OUTPUT_NAME polymul)

# CLI11 is slow to optimise and runs once.
set_property(SOURCE command_line.cpp PROPERTY COMPILE_OPTIONS -O0)

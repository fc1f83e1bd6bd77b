# The examples in the manual are compiled and run.
find_package(Python3 REQUIRED COMPONENTS Interpreter)
file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md)
set(script ${CMAKE_CURRENT_SOURCE_DIR}/examples.py)

add_custom_command(OUTPUT examples.cpp DEPENDS ${script} ${pages}
  COMMAND Python3::Interpreter ${script} extract examples.cpp ${pages})
add_executable(docs_examples ${CMAKE_CURRENT_BINARY_DIR}/examples.cpp)
polymul_compile_options(docs_examples)
target_compile_options(docs_examples PRIVATE -O0)
target_link_libraries(docs_examples PRIVATE polymul::polymul)
set_target_properties(docs_examples PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

add_test(NAME docs_cpp COMMAND docs_examples)
set_tests_properties(docs_cpp PROPERTIES ENVIRONMENT "POLYMUL_TUNING=")
if(POLYMUL_BUILD_TOOLS)
  add_test(NAME docs_console COMMAND Python3::Interpreter ${script} run ${PROJECT_BINARY_DIR}/bin ${pages})
  set_tests_properties(docs_console PROPERTIES ENVIRONMENT "POLYMUL_TUNING=")
endif()

# Each way of using polymul from another project. Only `fetch_content` compiles the library again.
set(ways find_package pkg_config fetch_content)
find_program(POLYMUL_DPKG_SHLIBDEPS dpkg-shlibdeps)
if(POLYMUL_DPKG_SHLIBDEPS AND PROJECT_IS_TOP_LEVEL)
  list(APPEND ways deb)
endif()

foreach(way IN LISTS ways)
  add_test(NAME consumer_${way}
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check ${way} ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  set_tests_properties(consumer_${way} PROPERTIES
    ENVIRONMENT "CXX=${CMAKE_CXX_COMPILER};POLYMUL_TUNING=")
endforeach()
set_tests_properties(consumer_fetch_content PROPERTIES LABELS subproject)
# Both write the build tree's install manifest.
set_tests_properties(consumer_find_package consumer_pkg_config PROPERTIES RESOURCE_LOCK manifest)

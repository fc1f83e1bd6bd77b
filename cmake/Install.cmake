# `cmake --install` and CPack. Every installed file finds the others by relative paths.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS polymul EXPORT polymul-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/polymul TYPE INCLUDE)
install(FILES LICENSE TYPE DOC)
if(POLYMUL_BUILD_TOOLS)
  foreach(tool IN LISTS tools)
    install(TARGETS polymul_${tool})
  endforeach()
endif()

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/polymul)
install(EXPORT polymul-targets NAMESPACE polymul:: DESTINATION ${package_dir})
write_basic_package_version_file(polymul-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/polymul-config.cmake cmake/FindGMP.cmake
  ${PROJECT_BINARY_DIR}/polymul-config-version.cmake DESTINATION ${package_dir})

file(RELATIVE_PATH includedir_from_libdir
  ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/polymul.pc.in polymul.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/polymul.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The polymul authors")
  set(CPACK_PACKAGE_DESCRIPTION "The static library, its headers and its programs.")
  set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgmp-dev, libtbb-dev")
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  include(CPack)
endif()

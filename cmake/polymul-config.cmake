# find_package(polymul) defines the target polymul::polymul.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(TBB)

list(PREPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})
find_package(GMP MODULE QUIET)
list(POP_FRONT CMAKE_MODULE_PATH)
if(NOT GMP_FOUND)
  set(polymul_FOUND FALSE)
  set(polymul_NOT_FOUND_MESSAGE "polymul needs GMP with its C++ interface (Debian: libgmp-dev)")
  return()
endif()

include(${CMAKE_CURRENT_LIST_DIR}/polymul-targets.cmake)

# A project that knows polymul only from outside: installed, or fetched from POLYMUL_URL.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(POLYMUL_URL)
  include(FetchContent)
  FetchContent_Declare(polymul GIT_REPOSITORY ${POLYMUL_URL} GIT_TAG main)
  FetchContent_MakeAvailable(polymul)
else()
  find_package(polymul 0.1 REQUIRED)
endif()

add_library(products OBJECT products.cpp)
set_target_properties(products PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_link_libraries(products PUBLIC polymul::polymul)

add_executable(direct main.cpp)
target_link_libraries(direct PRIVATE products)

add_library(plugin SHARED)
target_link_libraries(plugin PRIVATE products)
target_link_options(plugin PRIVATE LINKER:--no-undefined)
add_executable(through_plugin main.cpp)
target_link_libraries(through_plugin PRIVATE plugin)

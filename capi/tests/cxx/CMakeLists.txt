# A C++ library in a project that also has C. It generates a header, and includes that by an option.
cmake_minimum_required(VERSION 3.16)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
project(cxx C CXX)
find_package(fmpd REQUIRED)

add_library(maps STATIC)
fmpd_link(maps)
file(WRITE "${CMAKE_BINARY_DIR}/maps.cpp" "float half(const float *r, const float *x) { return fmpd_value_n1_f32(r, x); }")
add_custom_command(OUTPUT generated.h COMMAND "${CMAKE_COMMAND}" -E echo "#include <fmpd.h>" > generated.h VERBATIM)
target_sources(maps PRIVATE "${CMAKE_BINARY_DIR}/maps.cpp" generated.h)
target_compile_options(maps PRIVATE -ffreestanding -include "${CMAKE_BINARY_DIR}/generated.h" ${OPTIONS})

string(APPEND CMAKE_C_FLAGS " -mcpu=cortex-m3")
add_executable(elsewhere ${sources})

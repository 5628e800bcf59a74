cmake_minimum_required(VERSION 3.19)
project(host C)

find_package(fmpd ${WANTED} REQUIRED)
add_executable(host host.c)
target_link_libraries(host PRIVATE fmpd::fmpd)
add_executable(by_function host.c)
fmpd_link(by_function)

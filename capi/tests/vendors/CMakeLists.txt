# Programs for several cores in one project, each with the habits of some vendor's build files. FMPD is a checkout or a bundle.
cmake_minimum_required(VERSION 3.16)
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
project(vendors C)
add_subdirectory("${FMPD}" fmpd)

set(example "${CMAKE_CURRENT_SOURCE_DIR}/../../../examples/c-firmware")
set(sources "${example}/start.c" "${CMAKE_CURRENT_SOURCE_DIR}/main.c")
add_link_options(--specs=rdimon.specs "-T${example}/link.ld" -Wl,--fatal-warnings)
add_compile_options(-Wall -Wextra -Werror)

# The flags are in an interface library, in generator expressions that ask the program. The signature is the plain one.
set(core -mcpu=cortex-m4 -mfpu=fpv4-sp-d16 "-mfloat-abi=$<IF:$<BOOL:$<TARGET_PROPERTY:SOFT_CALLS>>,softfp,hard>")
add_library(device INTERFACE)
target_compile_options(device INTERFACE "$<$<COMPILE_LANGUAGE:C>:${core}>")
target_link_options(device INTERFACE ${core})
add_executable(plain ${sources})
fmpd_link(plain)
target_link_libraries(plain device)
set_target_properties(plain PROPERTIES SOFT_CALLS ON)

# The other signature, link-time optimisation, and enums of an int.
add_executable(keyword ${sources})
target_link_libraries(keyword PRIVATE device)
target_compile_options(keyword PRIVATE -flto -fno-short-enums)
target_link_options(keyword PRIVATE -Wl,--no-enum-size-warning)
fmpd_link(keyword)

# An operating system takes the application as a library, and names the compiler's libraries itself.
add_library(app STATIC main.c)
set_target_properties(app PROPERTIES COMPILE_FLAGS "-mcpu=cortex-m0 -fshort-enums")
fmpd_link(app)
add_executable(kernel "${example}/start.c")
target_compile_options(kernel PRIVATE -mcpu=cortex-m0)
target_link_options(kernel PRIVATE -mcpu=cortex-m0 -nodefaultlibs)
target_link_libraries(kernel -Wl,--whole-archive app -Wl,--no-whole-archive -Wl,--start-group c rdimon gcc -Wl,--end-group)

# The flags belong to another folder.
add_subdirectory(board)
fmpd_link(elsewhere)

# These are built only on request, and must fail.
add_executable(unlisted EXCLUDE_FROM_ALL ${sources})
target_compile_options(unlisted PRIVATE -mcpu=cortex-r5)
fmpd_link(unlisted)
add_executable(misspelt EXCLUDE_FROM_ALL ${sources})
target_compile_options(misspelt PRIVATE -mcpu=cortex-m44)
fmpd_link(misspelt)
add_executable(too_late EXCLUDE_FROM_ALL ${sources})
target_link_libraries(too_late device fmpd::fmpd)

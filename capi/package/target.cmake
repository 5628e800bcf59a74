cmake_policy(VERSION 3.16)

# Makes the target `name` from an archive, and the header beside it.
function(fmpd_import_as name archive)
  get_filename_component(folder "${archive}" DIRECTORY)
  add_library(${name} STATIC IMPORTED ${ARGN})
  set_target_properties(${name} PROPERTIES IMPORTED_LOCATION "${archive}" INTERFACE_INCLUDE_DIRECTORIES "${folder}")
  # A project that links with -nostdlib may have named libgcc before this archive.
  if("GNU" STREQUAL "${CMAKE_C_COMPILER_ID}" AND NOT CMAKE_SYSTEM_NAME MATCHES "Linux|Darwin|Windows")
    set_target_properties(${name} PROPERTIES INTERFACE_LINK_LIBRARIES -lgcc)
  endif()
endfunction()

# Links `library` into `target`, privately. The properties suit both signatures of target_link_libraries.
function(fmpd_add_to target library)
  # It comes first, so that the project's C library comes after it.
  get_property(others TARGET ${target} PROPERTY LINK_LIBRARIES)
  set_property(TARGET ${target} PROPERTY LINK_LIBRARIES ${library} "${others}")
  get_target_property(type ${target} TYPE)
  if(type MATCHES "STATIC|OBJECT")
    # Once `target` is installed, `library` is gone. The program's own then serves, or else fmpd::fmpd.
    set(own "fmpd::for_$<TARGET_PROPERTY:NAME>")
    set(choice "$<IF:$<TARGET_EXISTS:${library}>,${library},$<IF:$<TARGET_EXISTS:${own}>,${own},fmpd::fmpd>>")
    set_property(TARGET ${target} APPEND PROPERTY INTERFACE_LINK_LIBRARIES "$<LINK_ONLY:${choice}>")
  endif()
endfunction()

# Sets `fault` to a message if `wanted` is on, but the archive in `folder` is not reproducible.
function(fmpd_check_reproducible wanted folder fault)
  set(${fault} "" PARENT_SCOPE)
  if(NOT wanted)
    return()
  endif()
  file(STRINGS "${folder}/BUILD.txt" line REGEX "^reproducible: true")
  if(NOT line)
    set(${fault} "FMPD_REPRODUCIBLE is on, but the library in ${folder} was built without --reproducible." PARENT_SCOPE)
  endif()
endfunction()


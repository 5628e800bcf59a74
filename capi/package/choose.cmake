# Finds the row of chips.txt that a C compiler's flags call for.
cmake_policy(VERSION 3.16)

# Sets `names` to those of the rows in `folder`.
function(fmpd_list_chips folder names)
  file(STRINGS "${folder}/chips.txt" rows REGEX "^[a-z]")
  list(TRANSFORM rows REPLACE " .*" "")
  set(${names} "${rows}" PARENT_SCOPE)
endfunction()

# Writes a source that defines fmpd_row_N_, for the first row whose needs the compiler meets, and sets `source` to its
# path. The name of a symbol can be read in any format of object, even under link-time optimisation.
function(fmpd_write_probe folder path source)
  file(STRINGS "${folder}/chips.txt" rows REGEX "^[a-z]")
  file(READ "${folder}/needs.h" probe)
  string(APPEND probe "#if 0\n")
  set(number 0)
  foreach(row IN LISTS rows)
    string(REGEX MATCH "^[^ ]+ [|] ([^|]+) [|]" row "${row}")
    string(REPLACE " " " && defined FMPD_HAS_" needs "defined\tFMPD_HAS_${CMAKE_MATCH_1}")
    string(APPEND probe "#elif ${needs}\n#define FMPD_ROW fmpd_row_${number}_\n")
    math(EXPR number "${number} + 1")
  endforeach()
  string(APPEND probe "#else\n#define FMPD_ROW fmpd_no_row\n#endif\nextern char FMPD_ROW;\nchar FMPD_ROW = 1;\n")
  if(NOT CMAKE_C_COMPILER_LOADED)
    string(APPEND path pp)
  endif()
  # This leaves the file alone if it is the same.
  file(WRITE "${path}.in" "${probe}")
  configure_file("${path}.in" "${path}" COPYONLY)
  set(${source} "${path}" PARENT_SCOPE)
endfunction()

# Sets `chip` to the row that the probe in `object` found, or to nothing.
function(fmpd_read_probe folder object chip)
  fmpd_list_chips("${folder}" names)
  file(STRINGS "${object}" symbols REGEX "fmpd_row_[0-9]+_")
  set(found "")
  if(symbols MATCHES "fmpd_row_([0-9]+)_")
    list(GET names ${CMAKE_MATCH_1} found)
  endif()
  set(${chip} "${found}" PARENT_SCOPE)
endfunction()

# Sets `chip` for the flags that this directory has so far. If the probe does not compile, `errors` says why.
function(fmpd_try_probe folder chip errors)
  set(build "${CMAKE_CURRENT_BINARY_DIR}/fmpd-chip")
  fmpd_write_probe("${folder}" "${build}.c" source)
  # The flags of `add_compile_options`, less those that name a target, which the probe would lack.
  get_directory_property(options COMPILE_OPTIONS)
  list(FILTER options EXCLUDE REGEX "[$]<TARGET_")
  add_library(fmpd_flags INTERFACE IMPORTED)
  set_target_properties(fmpd_flags PROPERTIES INTERFACE_COMPILE_OPTIONS "${options}")
  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
  set(CMAKE_TRY_COMPILE_CONFIGURATION "${CMAKE_BUILD_TYPE}")
  try_compile(fmpd_compiles "${build}" "${source}" LINK_LIBRARIES fmpd_flags OUTPUT_VARIABLE log COPY_FILE "${build}.a")
  set(found "")
  if(fmpd_compiles)
    fmpd_read_probe("${folder}" "${build}.a" found)
    set(log "")
  endif()
  set(${chip} "${found}" PARENT_SCOPE)
  set(${errors} "${log}" PARENT_SCOPE)
endfunction()

function(fmpd_refuse_flags folder owner advice)
  fmpd_list_chips("${folder}" names)
  string(REPLACE ";" ", " names "${names}")
  message(FATAL_ERROR "fmpd has no listed build for the C flags of ${owner}. ${advice}"
    "If one of these fits, set FMPD_CHIP to one of: ${names}. For another chip, build the library in fmpd's checkout, "
    "and take it by find_package(fmpd) with fmpd_DIR set to DIR:\n"
    " cargo xtask c-library --target TRIPLE --cpu NAME --out DIR\n"
    "`rustc --print target-list` has the triples. A Cortex-R5F takes --target armv7r-none-eabihf --cpu cortex-r5.")
endfunction()

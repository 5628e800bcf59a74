# Finds the row of chips.txt that a C compiler's flags call for.
cmake_policy(VERSION 3.16)

# Sets `names` to those of the rows in `folder`.
function(fmpd_list_chips folder names)
  file(STRINGS "${folder}/chips.txt" rows REGEX "^[a-z]")
  list(TRANSFORM rows REPLACE " .*" "")
  set(${names} "${rows}" PARENT_SCOPE)
endfunction()

# Writes the probe as `name`.c and `name`.cpp. A file that is the same is left alone.
function(fmpd_write_probe folder name)
  file(WRITE "${name}.in" "#include \"${folder}/probe.h\"\n")
  configure_file("${name}.in" "${name}.c" COPYONLY)
  configure_file("${name}.in" "${name}.cpp" COPYONLY)
endfunction()

# Sets `chip` to the row that the probe in `object` found, or to nothing.
function(fmpd_read_probe object chip)
  file(STRINGS "${object}" symbols REGEX "fmpd_build_[a-z0-9_]+_END")
  string(REGEX MATCH "fmpd_build_([a-z0-9_]+)_END" symbols "${symbols}")
  string(REPLACE "_" "-" found "${CMAKE_MATCH_1}")
  set(${chip} "${found}" PARENT_SCOPE)
endfunction()

# Sets `chip` for the flags that this directory has so far. If the probe does not compile, `errors` says why.
function(fmpd_try_probe folder chip errors)
  set(build "${CMAKE_CURRENT_BINARY_DIR}/fmpd-chip")
  fmpd_write_probe("${folder}" "${build}")
  # The flags of `add_compile_options`, less those that name a target, which the probe would lack.
  get_directory_property(options COMPILE_OPTIONS)
  list(FILTER options EXCLUDE REGEX "[$]<TARGET_")
  add_library(fmpd_flags INTERFACE IMPORTED)
  set_target_properties(fmpd_flags PROPERTIES INTERFACE_COMPILE_OPTIONS "${options}")
  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
  set(CMAKE_TRY_COMPILE_CONFIGURATION "${CMAKE_BUILD_TYPE}")
  set(found "")
  set(log "")
  foreach(language C CXX)
    if(CMAKE_${language}_COMPILER_LOADED AND NOT found AND NOT log)
      string(REPLACE CXX CPP suffix ${language})
      string(TOLOWER "${suffix}" suffix)
      try_compile(fmpd_compiles "${build}" "${build}.${suffix}" LINK_LIBRARIES fmpd_flags OUTPUT_VARIABLE log COPY_FILE "${build}.a")
      if(fmpd_compiles)
        fmpd_read_probe("${build}.a" found)
        set(log "")
      endif()
    endif()
  endforeach()
  set(${chip} "${found}" PARENT_SCOPE)
  set(${errors} "${log}" PARENT_SCOPE)
endfunction()

function(fmpd_refuse_flags folder owner advice)
  fmpd_list_chips("${folder}" names)
  string(REPLACE ";" ", " names "${names}")
  message(FATAL_ERROR "fmpd has no listed build for the flags of ${owner}. ${advice}"
    "If one of these fits, set FMPD_CHIP to one of: ${names}. For another chip, build the library in fmpd's checkout, "
    "and take it by find_package(fmpd) with fmpd_DIR set to DIR:\n"
    " cargo xtask c-library --target TRIPLE --cpu NAME --out DIR\n"
    "`rustc --print target-list` has the triples. A Cortex-R5F takes --target armv7r-none-eabihf --cpu cortex-r5.")
endfunction()

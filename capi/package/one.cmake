fmpd_check_reproducible("${FMPD_REPRODUCIBLE}" "${CMAKE_CURRENT_LIST_DIR}" fmpd_fault)
if(fmpd_fault)
  message(FATAL_ERROR "${fmpd_fault}")
endif()
if(NOT TARGET fmpd::fmpd)
  fmpd_import_as(fmpd::fmpd "${CMAKE_CURRENT_LIST_DIR}/@LIBRARY@")
endif()

# This package has one build. Its header checks that it fits.
function(fmpd_link target)
  fmpd_add_to(${target} fmpd::fmpd)
endfunction()

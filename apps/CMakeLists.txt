configure_file(gr_multirate.in ${PROJECT_BINARY_DIR}/bin/gr_multirate @ONLY)
install(PROGRAMS ${PROJECT_BINARY_DIR}/bin/gr_multirate TYPE BIN)
install(DIRECTORY examples/ DESTINATION ${CMAKE_INSTALL_DATADIR}/gnuradio/examples/multirate
    USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)

if(MULTIRATE_BENCH)
    add_subdirectory(bench)
endif()

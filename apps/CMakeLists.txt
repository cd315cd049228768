install(DIRECTORY examples/ DESTINATION ${CMAKE_INSTALL_DATADIR}/gnuradio/examples/multirate)

if(MULTIRATE_BENCH)
    add_subdirectory(bench)
endif()

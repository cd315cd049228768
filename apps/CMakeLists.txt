configure_file(gr_multirate.in ${PROJECT_BINARY_DIR}/bin/gr_multirate @ONLY)
install(PROGRAMS ${PROJECT_BINARY_DIR}/bin/gr_multirate TYPE BIN)

set(examples_dir ${CMAKE_INSTALL_DATADIR}/gnuradio/examples/multirate)
install(DIRECTORY examples/ DESTINATION ${examples_dir} FILES_MATCHING PATTERN *.grc
    PATTERN __pycache__ EXCLUDE)
# The first python3 on a user's PATH need not be the one that has GNU Radio.
file(GLOB scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} examples/*.py)
foreach(script ${scripts})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${script})
    file(READ ${script} text)
    string(REPLACE "/usr/bin/env python3" ${PYTHON_EXECUTABLE} text "${text}")
    file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/${script} "${text}")
    install(PROGRAMS ${CMAKE_CURRENT_BINARY_DIR}/${script} DESTINATION ${examples_dir})
endforeach()

if(MULTIRATE_BENCH)
    add_subdirectory(bench)
endif()

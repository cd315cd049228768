# What lets others find, remove and package an installation.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/gnuradio-multirate)
write_basic_package_version_file(gnuradio-multirateConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT gnuradio-multirateTargets NAMESPACE gnuradio:: DESTINATION ${package_dir})
install(FILES cmake/gnuradio-multirateConfig.cmake
    ${PROJECT_BINARY_DIR}/gnuradio-multirateConfigVersion.cmake DESTINATION ${package_dir})

function(pkg_config_file name description requires)
    file(RELATIVE_PATH to_headers ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
    configure_file(cmake/library.pc.in ${name}.pc @ONLY)
    install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

pkg_config_file(multirate-core "Multirate signal processing" "")
add_custom_target(uninstall COMMAND ${CMAKE_COMMAND}
    -DMANIFEST=${PROJECT_BINARY_DIR}/install_manifest.txt -P ${CMAKE_CURRENT_LIST_DIR}/uninstall.cmake
    VERBATIM)
if(MULTIRATE_CORE_ONLY)
    return()
endif()
# GNU Radio's headers use spdlog, which its own file does not say.
pkg_config_file(gnuradio-multirate "Multirate blocks for GNU Radio"
    "multirate-core gnuradio-runtime spdlog")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The gr-multirate developers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Rate converters, channelizers and modulators for GNU Radio")
set(CPACK_PACKAGE_DESCRIPTION "Blocks, a C++ and Python core, and the gr_multirate command.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION hamradio)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
execute_process(COMMAND ${PYTHON_EXECUTABLE} -c "import sys; print(sys.version_info.minor)"
    OUTPUT_VARIABLE minor OUTPUT_STRIP_TRAILING_WHITESPACE)
math(EXPR next_minor "${minor} + 1")
string(JOIN ", " CPACK_DEBIAN_PACKAGE_DEPENDS gnuradio "python3 (>= 3.${minor}~)"
    "python3 (<< 3.${next_minor})" python3-numpy python3-soundfile python3-tqdm python3-matplotlib)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS gir1.2-gtk-3.0) # without which GNU Radio Companion cannot open
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gnuradio-dev, python3-distributed")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${CMAKE_CURRENT_LIST_DIR}/debian/prerm)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
include(CPack)

include(GrPybind)

# The build tree holds a working package, with links to the Python sources.
set(package_dir ${PROJECT_BINARY_DIR}/python/gnuradio/multirate)
set(install_dir ${GR_PYTHON_DIR}/gnuradio/multirate)
foreach(folder . cli files)
    file(MAKE_DIRECTORY ${package_dir}/${folder})
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.py ${folder}/*.pyi ${folder}/py.typed)
    foreach(source ${sources})
        get_filename_component(name ${source} NAME)
        file(CREATE_LINK ${source} ${package_dir}/${folder}/${name} SYMBOLIC)
    endforeach()
    install(FILES ${sources} DESTINATION ${install_dir}/${folder})
endforeach()

get_filename_component(full_install_dir ${install_dir} ABSOLUTE BASE_DIR ${CMAKE_INSTALL_PREFIX})
file(RELATIVE_PATH to_libraries ${full_install_dir} ${CMAKE_INSTALL_FULL_LIBDIR})

file(RELATIVE_PATH to_python ${CMAKE_INSTALL_FULL_BINDIR} ${full_install_dir}/../..)
set(FROM_BIN_TO_PYTHON ${to_python} PARENT_SCOPE)

function(extension name library)
    list(TRANSFORM ARGN PREPEND bindings/)
    pybind11_add_module(python-${name} NO_EXTRAS ${ARGN})
    target_link_libraries(python-${name} PRIVATE ${library})
    target_compile_options(python-${name} PRIVATE -O1) # glue, which builds twice as fast so
    set_target_properties(python-${name} PROPERTIES
        OUTPUT_NAME ${name}
        LIBRARY_OUTPUT_DIRECTORY ${package_dir}
        INSTALL_RPATH $ORIGIN/${to_libraries})
    install(TARGETS python-${name} DESTINATION ${install_dir})
endfunction()

extension(core multirate-core
    banks.cc converters.cc core_module.cc modulators.cc operations.cc streams.cc subbands.cc
    timing.cc)
extension(design multirate-core design_methods.cc design_module.cc)
extension(_blocks gnuradio-multirate
    bank_blocks.cc blocks_module.cc commands.cc converter_blocks.cc modulator_blocks.cc
    operation_blocks.cc subband_blocks.cc timing_blocks.cc)

# Runs a command with the build tree's module, blocks and programs on its paths.
configure_file(${PROJECT_SOURCE_DIR}/cmake/env.in ${PROJECT_BINARY_DIR}/env @ONLY)
configure_file(${PROJECT_SOURCE_DIR}/cmake/python3.in ${PROJECT_BINARY_DIR}/bin/python3 @ONLY)

if(MULTIRATE_TESTS)
    add_test(NAME python COMMAND ${PROJECT_BINARY_DIR}/env python3 -m pytest
             WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endif()

add_library(gnuradio-multirate SHARED
    converter_driver.cc
    own_taps_blocks.cc
    planned_blocks.cc
    run_state.cc
    tag_queue.cc)
target_include_directories(gnuradio-multirate PRIVATE ${PROJECT_SOURCE_DIR}/lib)
target_link_libraries(gnuradio-multirate PUBLIC multirate-core gnuradio::gnuradio-runtime)
multirate_library(gnuradio-multirate)

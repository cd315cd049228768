add_library(gnuradio-multirate SHARED
    bank_blocks.cc
    buffer_sizes.cc
    bursts.cc
    channel_bank.cc
    channel_combiner.cc
    channel_commands.cc
    channel_schedule.cc
    commands.cc
    converter_driver.cc
    fftw_lock.cc
    frame_ports.cc
    live_control.cc
    message_fields.cc
    modulator_blocks.cc
    operation_blocks.cc
    own_taps_blocks.cc
    pdu_resampler.cc
    planned_blocks.cc
    run_state.cc
    stamps.cc
    steered_blocks.cc
    tag_intake.cc
    tag_queue.cc)
target_include_directories(gnuradio-multirate PRIVATE ${PROJECT_SOURCE_DIR}/lib)
target_link_libraries(gnuradio-multirate PUBLIC multirate-core gnuradio::gnuradio-runtime
    PRIVATE gnuradio::gnuradio-fft)
multirate_library(gnuradio-multirate)

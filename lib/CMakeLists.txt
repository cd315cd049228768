# The tests link these objects directly, to reach what the library does not export.
add_library(multirate-core-objects OBJECT
    kernels/fft.cc
    kernels/kernels.cc
    design/algebra.cc
    design/barycentric.cc
    design/checks.cc
    design/combs.cc
    design/design.cc
    design/equiripple.cc
    design/equiripple_iir.cc
    design/estimates.cc
    design/iir.cc
    design/interpolators.cc
    design/johnston.cc
    design/qmf_design.cc
    design/remez.cc
    design/response.cc
    design/sections.cc
    design/spectral_factor.cc
    design/spline.cc
    design/structures.cc
    design/windows.cc
    stages/chain.cc
    stages/complement.cc
    stages/costs.cc
    stages/crew.cc
    stages/dft_bank.cc
    stages/fast_convolution.cc
    stages/formats.cc
    stages/fractional.cc
    stages/halfband.cc
    stages/mixer.cc
    stages/octaves.cc
    stages/oscillator.cc
    stages/phase_stages.cc
    stages/picking.cc
    stages/polyphase.cc
    stages/qmf_tree.cc
    stages/ratio.cc
    stages/ratio_history.cc
    stages/recursive.cc
    stages/rotator.cc
    stages/subband.cc
    stages/threaded.cc
    stages/tuning.cc
    plan/bank_prototype.cc
    plan/build.cc
    plan/chain_response.cc
    plan/choice.cc
    plan/delays.cc
    plan/free_channels.cc
    plan/own_taps.cc
    plan/plan.cc
    plan/planner.cc
    plan/prototype.cc
    plan/realize.cc
    plan/recursive_stages.cc
    plan/request.cc
    plan/search.cc
    plan/sketch.cc
    plan/ssb_prototype.cc
    systems/channel_bank.cc
    systems/channel_combiner.cc
    systems/channelizer.cc
    systems/clock_bridge.cc
    systems/comb.cc
    systems/converter.cc
    systems/converter_state.cc
    systems/free_bank.cc
    systems/iir.cc
    systems/live_converter.cc
    systems/modulators.cc
    systems/narrow_filter.cc
    systems/octave_bands.cc
    systems/phase_shifters.cc
    systems/picking.cc
    systems/qmf.cc
    systems/rational_resampler.cc
    systems/resampler.cc
    systems/round_trip.cc
    systems/ssb.cc
    systems/ssb_bank.cc
    systems/stft.cc
    systems/tuned_converter.cc
    systems/variable_resampler.cc
    systems/zoom_spectrum.cc)
target_include_directories(multirate-core-objects
    PUBLIC ${PROJECT_SOURCE_DIR}/include ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(multirate-core-objects PUBLIC
    Boost::boost Eigen3::Eigen PkgConfig::FFTW fftw3_threads fftw3f_threads PkgConfig::Highway
    Threads::Threads Volk::volk)
# Fused multiply-adds and vector sums would make designs, and so plans, differ between machines.
target_compile_options(multirate-core-objects PRIVATE -ffp-contract=off)
target_compile_definitions(multirate-core-objects PRIVATE EIGEN_DONT_VECTORIZE)
set_source_files_properties(kernels/kernels.cc PROPERTIES COMPILE_OPTIONS -fno-strict-aliasing)

# GCC 12 sees uninitialised limbs inside Boost's wide rationals.
set_source_files_properties(stages/oscillator.cc stages/ratio.cc
    PROPERTIES COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)

function(multirate_library name)
    target_include_directories(${name} PUBLIC
        $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
        $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
    target_compile_features(${name} PUBLIC cxx_std_17)
    target_link_options(${name} PRIVATE LINKER:--no-undefined
        LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map)
    set_target_properties(${name} PROPERTIES
        VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} INSTALL_RPATH $ORIGIN)
    install(TARGETS ${name} EXPORT gnuradio-multirateTargets)
endfunction()

add_library(multirate-core SHARED)
target_link_libraries(multirate-core PRIVATE $<BUILD_INTERFACE:multirate-core-objects>)
multirate_library(multirate-core)

if(NOT MULTIRATE_CORE_ONLY)
    add_subdirectory(blocks)
endif()
if(MULTIRATE_TESTS)
    add_subdirectory(tests)
endif()

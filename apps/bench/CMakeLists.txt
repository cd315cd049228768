find_package(Gnuradio 3.10 REQUIRED COMPONENTS blocks fft filter)
pkg_check_modules(Soxr REQUIRED IMPORTED_TARGET soxr)
find_library(LIQUID liquid REQUIRED)

add_executable(multirate_bench
    banks.cc
    conversions.cc
    flowgraphs.cc
    inputs.cc
    limits.cc
    machine.cc
    main.cc
    operations.cc
    ours.cc
    peers.cc
    race.cc
    sweep.cc
    tones.cc
    trees.cc)
target_link_libraries(multirate_bench PRIVATE
    gnuradio-multirate gnuradio::gnuradio-blocks gnuradio::gnuradio-filter PkgConfig::Soxr ${LIQUID})
set_source_files_properties(machine.cc PROPERTIES COMPILE_OPTIONS -ffp-contract=fast)

find_package(Gnuradio 3.10 REQUIRED COMPONENTS blocks fft filter)
pkg_check_modules(Soxr REQUIRED IMPORTED_TARGET soxr)
find_library(LIQUID liquid REQUIRED)

add_executable(multirate_bench
    banks.cc
    conversions.cc
    limits.cc
    main.cc
    peers.cc
    race.cc
    tones.cc
    trees.cc)
target_link_libraries(multirate_bench PRIVATE
    multirate-core gnuradio::gnuradio-filter PkgConfig::Soxr ${LIQUID})

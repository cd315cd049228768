pkg_check_modules(CppUnit REQUIRED IMPORTED_TARGET cppunit>=1.15)

add_executable(test_core
    main.cc
    support.cc
    test_arguments.cc
    test_design.cc
    test_free_banks.cc
    test_planner.cc
    test_stages.cc
    test_streaming.cc
    test_threaded_banks.cc
    test_timing.cc
    test_trees.cc
    test_tuning.cc
    test_uniform_banks.cc)
target_link_libraries(test_core PRIVATE multirate-core-objects PkgConfig::CppUnit)
add_test(NAME core COMMAND test_core)

if(NOT MULTIRATE_CORE_ONLY)
    find_package(Gnuradio 3.10 REQUIRED COMPONENTS blocks fft)
    add_executable(test_blocks main.cc blocks/test_threads.cc)
    target_link_libraries(test_blocks PRIVATE
        gnuradio-multirate gnuradio::gnuradio-blocks gnuradio::gnuradio-fft PkgConfig::CppUnit)
    add_test(NAME blocks COMMAND test_blocks)
endif()

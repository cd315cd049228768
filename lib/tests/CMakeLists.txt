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
    test_trees.cc
    test_tuning.cc
    test_uniform_banks.cc)
target_link_libraries(test_core PRIVATE multirate-core-objects PkgConfig::CppUnit)
add_test(NAME core COMMAND test_core)

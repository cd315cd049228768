# Gives gnuradio::gnuradio-multirate (the blocks) and gnuradio::multirate-core.
include(CMakeFindDependencyMacro)
include(${CMAKE_CURRENT_LIST_DIR}/gnuradio-multirateTargets.cmake)
if(TARGET gnuradio::gnuradio-multirate AND NOT TARGET gnuradio::gnuradio-runtime)
    find_dependency(Gnuradio 3.10)
endif()

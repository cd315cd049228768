# A project of someone else's, which the tests build against an installed copy.
cmake_minimum_required(VERSION 3.16)
project(outside LANGUAGES CXX C)

find_package(Gnuradio 3.10 REQUIRED COMPONENTS blocks)
find_package(gnuradio-multirate 0.1 REQUIRED)

add_executable(core core.cc)
target_link_libraries(core gnuradio::multirate-core)

add_executable(blocks blocks.cc)
target_link_libraries(blocks gnuradio::gnuradio-multirate gnuradio::gnuradio-blocks)

cmake_minimum_required(VERSION 3.16)
project(gr-multirate VERSION 0.1.0 LANGUAGES CXX C)

option(MULTIRATE_TESTS "Build the tests (needs CppUnit and pytest)" ON)
option(MULTIRATE_BENCH "Build the benchmark (needs soxr and liquid-dsp)" OFF)
option(MULTIRATE_CORE_ONLY "Build only the core, without GNU Radio or Python" OFF)

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra)
include(GNUInstallDirs)

# GNU Radio comes first, so that pybind11 is given its Python and not the first on PATH.
if(NOT MULTIRATE_CORE_ONLY)
    # Under /usr, GNU Radio's own choice is a folder that Debian's Python never searches.
    # Finding GNU Radio makes that choice, so this comes first.
    if(NOT DEFINED GR_PYTHON_DIR AND CMAKE_INSTALL_PREFIX STREQUAL "/usr"
       AND EXISTS /etc/debian_version)
        set(GR_PYTHON_DIR lib/python3/dist-packages)
    endif()
    find_package(Gnuradio 3.10 REQUIRED COMPONENTS fft)
endif()
find_package(Boost 1.71 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(Threads REQUIRED)
find_package(Volk REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Highway REQUIRED IMPORTED_TARGET libhwy>=1.0.3)
pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3 fftw3f)

enable_testing()
add_subdirectory(lib)
if(NOT MULTIRATE_CORE_ONLY)
    add_subdirectory(python/multirate)
    add_subdirectory(grc)
    add_subdirectory(apps)
endif()

install(DIRECTORY include/gnuradio DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR} FILES_MATCHING PATTERN *.md PATTERN *.png
    PATTERN __pycache__ EXCLUDE)
include(cmake/packaging.cmake)

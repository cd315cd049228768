// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/fft/fft.h>
#include <gnuradio/multirate/core/fftw_lock.h>

namespace gr::multirate {
namespace {

// Every stock FFT loads wisdom as it is built.
[[gnu::constructor]] void share_the_planners_lock()
{
    core::plan_transforms_under(gr::fft::planner::mutex());
}

} // namespace
} // namespace gr::multirate

// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks.h"
#include "timing_arguments.h"

#include <gnuradio/multirate/clock_bridge.h>
#include <gnuradio/multirate/variable_resampler.h>

namespace gr::multirate::python {
namespace {

template <class Sample>
void bind_for(py::module_& module, const std::string& suffix)
{
    const py::call_guard<py::gil_scoped_release> released;
    using variable = variable_resampler<Sample>;
    auto resampler =
        block_class<variable>(module, "variable_resampler" + suffix, variable_help);
    bind_variable(resampler, maker<variable>);
    resampler.def("ratio", &variable::ratio, released, ratio_help);

    using bridge = clock_bridge<Sample>;
    auto bridging = block_class<bridge>(module, "clock_bridge" + suffix, bridge_help);
    bind_bridge(bridging, maker<bridge>);
    bridging.def("offset_ppm", &bridge::offset_ppm, released, offset_help)
        .def("level", &bridge::level, released, level_help)
        .def("slips", &bridge::slips, released, slips_help);
}

} // namespace

void bind_timing_blocks(py::module_& module)
{
    bind_for<gr_complex>(module, "_cc");
    bind_for<float>(module, "_ff");
}

} // namespace gr::multirate::python

// SPDX-License-Identifier: GPL-3.0-or-later
#include "core_module.h"
#include "streams.h"
#include "subband_arguments.h"

namespace gr::multirate::python {
namespace {

using core::converter;

py::module_ numpy() { return py::module_::import("numpy"); }

py::object frames_of(const converter& system, const py::sequence& arrays)
{
    if (arrays.size() != system.bands().size())
        refuse("the length of x",
               py::int_(arrays.size()),
               std::to_string(system.bands().size()) + ", an array for each band");
    py::list columns;
    std::size_t frames = 0;
    for (std::size_t band = 0; band < arrays.size(); ++band) {
        const std::size_t samples = system.bands()[band].samples;
        const input_samples given = input_from(arrays[band], system.input_format());
        frames = band == 0 ? given.count / samples : frames;
        if (given.count != frames * samples)
            refuse("the length of x[" + std::to_string(band) + "]",
                   py::int_(given.count),
                   std::to_string(frames * samples) +
                       ", for all bands to span the same whole frames");
        columns.append(given.array.attr("reshape")(frames, samples));
    }
    return numpy().attr("hstack")(columns);
}

template <class System>
constexpr auto qmf_maker = [](const core::qmf_tree& tree,
                              const core::qmf_filters& filters,
                              double samp_rate,
                              const py::object& dtype) {
    return build<System>(tree, filters, format_from(dtype), samp_rate);
};

template <class System>
void bind_ssb_bank_object(py::module_& module, const char* name, const char* help)
{
    bind_ssb_bank(py::class_<System, converter>(module, name, help),
                  [](const auto&... arguments) { return build<System>(arguments...); });
}

template <class System>
void bind_stft_object(py::module_& module, const char* name, const char* help)
{
    bind_stft<const py::object&>(
        py::class_<System, converter>(module, name, help),
        [](std::int64_t size,
           std::int64_t hop,
           const core::design::taps& window,
           double samp_rate,
           const py::object& dtype) {
            return build<System>(size, hop, window, format_from(dtype), samp_rate);
        },
        [](System& self, auto call) {
            const auto held = lock(self);
            return call();
        },
        default_dtype());
}

} // namespace

void bind_subbands(py::module_& module)
{
    py::class_<core::qmf_analysis, converter> analysis(
        module,
        "qmf_analysis",
        "Splits a stream by a tree of mirror filters. dtype is complex64 or float32.");
    bind_band_lists(analysis);
    bind_qmf<const py::object&>(analysis, qmf_maker<core::qmf_analysis>, default_dtype());
    bind_qmf<const py::object&>(
        py::class_<core::qmf_synthesis, converter>(
            module,
            "qmf_synthesis",
            "Joins the bands of the qmf_analysis that has the same arguments.")
            .def(
                "process",
                [](const py::object& self, const py::sequence& x, const py::object& out) {
                    return as_converter("process", self)(
                        frames_of(self.cast<const converter&>(), x), out);
                },
                "x"_a,
                "out"_a = py::none(),
                "Takes an array for each band, as an analysis returns them."),
        qmf_maker<core::qmf_synthesis>,
        default_dtype());

    bind_ssb_bank_object<core::ssb_analysis>(
        module,
        "ssb_analysis",
        "Splits a real stream into equal real bands, as an array [frame, band].");
    bind_ssb_bank_object<core::ssb_synthesis>(
        module,
        "ssb_synthesis",
        "Stacks real channels as single sidebands, which undoes an ssb_analysis.");
    bind_stft_object<core::stft_analysis>(
        module,
        "stft_analysis",
        "Short-time spectra, as an array [frame, channel]. dtype is the signal's.");
    bind_stft_object<core::stft_synthesis>(
        module,
        "stft_synthesis",
        "Undoes the stft_analysis that has the same arguments.");
}

} // namespace gr::multirate::python

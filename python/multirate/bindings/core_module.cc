// SPDX-License-Identifier: GPL-3.0-or-later
// The module itself, and the values that its objects take and give.

#include "core_module.h"

#include "arguments.h"

#include <gnuradio/multirate/core/instruction_set.h>
#include <gnuradio/multirate/core/plan.h>

namespace gr::multirate::python {
namespace {

core::spec make_spec(std::optional<double> passband,
                     std::optional<double> stopband,
                     double ripple_db,
                     double attenuation_db,
                     const std::string& optimize,
                     const std::string& phase,
                     std::optional<double> max_latency)
{
    return { passband,
             stopband,
             ripple_db,
             attenuation_db,
             core::objective_named(optimize),
             core::phase_named(phase),
             max_latency };
}

py::dict fields_of(const core::spec& wanted)
{
    return py::dict("passband"_a = wanted.passband,
                    "stopband"_a = wanted.stopband,
                    "ripple_db"_a = wanted.ripple_db,
                    "attenuation_db"_a = wanted.attenuation_db,
                    "optimize"_a = core::name_of(wanted.optimize),
                    "phase"_a = core::name_of(wanted.phase),
                    "max_latency"_a = wanted.max_latency);
}

py::array taps_of(const core::stage_plan& stage)
{
    if (stage.imaginary_taps.empty())
        return to_array(stage.taps);
    std::vector<std::complex<float>> taps;
    for (std::size_t n = 0; n < stage.taps.size(); ++n)
        taps.emplace_back(stage.taps[n], stage.imaginary_taps[n]);
    return to_array(taps);
}

} // namespace

void bind_spec(py::module_& module)
{
    using core::spec;
    const spec usual;
    py::class_<spec>(module,
                     "spec",
                     R"(What a conversion must achieve. B is the lower of its two rates.

passband: one-sided edge in Hz; 0.4 B if None.
stopband: one-sided edge in Hz; 0.5 B if None. Up to B - passband, which lets the
    transition band alias.
ripple_db: the passband's gain is within this of 1. From 0.00001 to 3 dB.
attenuation_db: tones beyond the stop edge, aliases and images are this far down.
    From 20 to 135 dB.
optimize: what the planner makes least: "speed", "multiplies", "latency" or "storage".
phase: "linear"; "minimum" also allows minimum-phase FIR filters, and "any" recursive ones.
    delay() is then the group delay at the band's centre.
max_latency: in seconds. It is met, or refused with the least that could be.)")
        .def(py::init(&make_spec),
             "passband"_a = py::none(),
             "stopband"_a = py::none(),
             "ripple_db"_a = usual.ripple_db,
             "attenuation_db"_a = usual.attenuation_db,
             "optimize"_a = core::name_of(usual.optimize),
             "phase"_a = core::name_of(usual.phase),
             "max_latency"_a = py::none())
        .def_readwrite("passband", &spec::passband)
        .def_readwrite("stopband", &spec::stopband)
        .def_readwrite("ripple_db", &spec::ripple_db)
        .def_readwrite("attenuation_db", &spec::attenuation_db)
        .def_readwrite("max_latency", &spec::max_latency)
        .def_property(
            "phase",
            [](const spec& self) { return core::name_of(self.phase); },
            [](spec& self, const std::string& name) {
                self.phase = core::phase_named(name);
            })
        .def_property(
            "optimize",
            [](const spec& self) { return core::name_of(self.optimize); },
            [](spec& self, const std::string& name) {
                self.optimize = core::objective_named(name);
            })
        .def(
            "__eq__",
            [](const spec& self, const spec& other) { return self == other; },
            py::is_operator())
        .def("__repr__",
             [](const spec& self) {
                 py::list fields;
                 for (const auto& [name, value] : fields_of(self))
                     fields.append(py::str("{}={!r}").format(name, value));
                 return py::str("spec({})").format(py::str(", ").attr("join")(fields));
             })
        .def(py::pickle(&fields_of, [](const py::dict& fields) {
            return py::type::of<spec>()(**fields).cast<spec>();
        }));
}

void bind_plan(py::module_& module)
{
    using core::plan;
    using core::stage_plan;
    py::class_<stage_plan>(module, "stage", "One stage of a plan.")
        .def_property_readonly(
            "kind",
            [](const stage_plan& self) { return core::name_of(self.kind); },
            "polyphase, halfband, fft, tuned, fractional, mixer, bank, subband, qmf, "
            "comb, iir, allpass or plain.")
        .def_readonly("interpolation", &stage_plan::interpolation)
        .def_readonly("decimation", &stage_plan::decimation)
        .def_readonly("in_rate", &stage_plan::in_rate)
        .def_readonly("out_rate", &stage_plan::out_rate)
        .def_property_readonly(
            "taps", &taps_of, "At in_rate * phases, with a gain of phases.")
        .def_readonly("phases",
                      &stage_plan::phases,
                      "The interpolation, except in a fractional stage.")
        .def_readonly("lag",
                      &stage_plan::lag,
                      "Extra delay, in samples at in_rate * interpolation.")
        .def_readonly(
            "transform",
            &stage_plan::transform,
            "The length of the FFT in a bank or a subband; the splits in a tree's level.")
        .def_readonly(
            "degree",
            &stage_plan::degree,
            "Of a fractional stage's B-splines; a comb's or a recursive stage's order.")
        .def_property_readonly(
            "sections",
            [](const stage_plan& self) { return to_array(self.sections); },
            "Of an iir stage. Its `taps` are only its response.")
        .def_property_readonly(
            "coefficients",
            [](const stage_plan& self) { return to_array(self.coefficients); },
            "Of an allpass stage, or an iir stage's numerator.")
        .def_property_readonly("multiplies_per_input",
                               &stage_plan::multiplies_per_input,
                               "Per input of this stage.")
        .def("__repr__", [](const stage_plan& self) {
            return py::str("<{} stage, {}/{}, {} taps>")
                .format(core::name_of(self.kind),
                        self.interpolation,
                        self.decimation,
                        self.taps.size());
        });

    py::class_<plan>(
        module,
        "plan",
        R"(A chain of stages, and what it was measured to do. It prints as a table.

The edges and measurements are NaN where the taps are the user's own.)")
        .def_readonly("in_rate", &plan::in_rate)
        .def_readonly("out_rate", &plan::out_rate)
        .def_readonly("stages", &plan::stages)
        .def_property_readonly(
            "delay",
            [](const plan& self) { return int_if_whole(self.delay); },
            "In output samples, without alignment.")
        .def_readonly("passband", &plan::passband)
        .def_readonly("stopband", &plan::stopband)
        .def_readonly("ripple_db", &plan::ripple_db)
        .def_readonly(
            "attenuation_db",
            &plan::attenuation_db,
            "For the worst input tone, everything unwanted that comes out, added up.")
        .def_property_readonly(
            "multiplies_per_input",
            &plan::multiplies_per_input,
            "A symmetric pair of taps counts once, and a zero tap not at all.")
        .def_property_readonly(
            "stored_coefficients", &plan::stored_coefficients, "Counted in the same way.")
        .def_property_readonly("duration",
                               &plan::duration,
                               "The seconds for which an input can affect the output.")
        .def_readonly("asked_ripple_db", &plan::asked_ripple_db)
        .def_readonly("asked_attenuation_db", &plan::asked_attenuation_db)
        .def(
            "plot",
            [](const plan& self, const py::object& path) {
                return py::module_::import("gnuradio.multirate.plots")
                    .attr("plot_plan")(self, path);
            },
            "path"_a = py::none(),
            "Draws the response under the spec's mask, the ripple and each stage, into a "
            "file or else a window. Returns the Matplotlib figure.")
        .def("__repr__", &plan::table);
}

} // namespace gr::multirate::python

PYBIND11_MODULE(core, module)
{
    using namespace gr::multirate;
    module.doc() = "Streaming systems on NumPy arrays, without a flowgraph.";
    module.def("instruction_sets",
               &core::instruction_sets,
               "The kernels that this CPU can run, best first.");
    module.def("instruction_set",
               &core::instruction_set,
               "The kernels in use: the best, unless MULTIRATE_KERNELS names another.");
    python::bind_spec(module);
    python::bind_plan(module);
    python::bind_converters(module);
    python::bind_banks(module);
    python::bind_modulators(module);
    python::bind_subbands(module);
    python::bind_timing(module);
    python::bind_operations(module);
}

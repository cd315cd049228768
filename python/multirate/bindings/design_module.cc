// SPDX-License-Identifier: GPL-3.0-or-later
#include "designers.h"

#include <gnuradio/multirate/core/qmf_design.h>
#include <gnuradio/multirate/core/stft.h>

namespace gr::multirate::python {
namespace {

void bind_values(py::module_& module)
{
    using design::band;
    using design::measurement;
    py::class_<band>(module,
                     "band",
                     "The gain should be within `deviation` of `gain` from `low` to "
                     "`high` Hz. A tuple of the four also serves.")
        .def(py::init<double, double, double, double>(),
             "low"_a,
             "high"_a,
             "gain"_a,
             "deviation"_a)
        .def(py::init([](const std::array<double, 4>& fields) {
                 return band{ fields[0], fields[1], fields[2], fields[3] };
             }),
             "fields"_a)
        .def_readwrite("low", &band::low)
        .def_readwrite("high", &band::high)
        .def_readwrite("gain", &band::gain)
        .def_readwrite("deviation", &band::deviation)
        .def("__repr__", [](const band& self) {
            return py::str("band({}, {}, {}, {})")
                .format(self.low, self.high, self.gain, self.deviation);
        });
    py::implicitly_convertible<py::tuple, band>();
    py::implicitly_convertible<py::list, band>();

    py::class_<measurement>(module, "measurement", "What measure() found.")
        .def_readonly("ripple_db",
                      &measurement::ripple_db,
                      "The largest error over the bands that have a gain.")
        .def_readonly("attenuation_db",
                      &measurement::attenuation_db,
                      "The least over the bands of gain 0.")
        .def_readonly(
            "meets", &measurement::meets, "Whether every band is within its deviation.")
        .def("__repr__", [](const measurement& self) {
            return py::str("<ripple {:.4g} dB, attenuation {:.4g} dB, meets={}>")
                .format(self.ripple_db, self.attenuation_db, self.meets);
        });
}

void bind_designers(py::module_& module)
{
    const py::arg_v length = "length"_a = py::none();

    module.def("window",
               designer(&design::window),
               "name"_a,
               "length"_a,
               "beta"_a = 0.0,
               "A symmetric window: rectangular, bartlett, hann, hamming, blackman, "
               "blackman_harris or kaiser. Only the last uses beta.");
    module.def(
        "kaiser_beta",
        &design::kaiser_beta,
        "attenuation_db"_a,
        "Kaiser's formula for the beta that gives a low-pass filter this attenuation.");
    module.def(
        "windowed_lowpass",
        [](double samp_rate, double cutoff, const py::object& window) {
            return to_array(design::windowed_lowpass(
                samp_rate, cutoff, to_vector<double>("window", window)));
        },
        "samp_rate"_a,
        "cutoff"_a,
        "window"_a,
        "The ideal low-pass filter times `window`, scaled to a gain of 1 at 0 Hz.");
    module.def("kaiser_lowpass",
               designer(&design::kaiser_lowpass),
               "samp_rate"_a,
               "passband"_a,
               "stopband"_a,
               ripple(),
               attenuation(),
               "A Kaiser-window low-pass filter of odd length, lengthened until it meets "
               "the spec.");
    module.def("estimated_length",
               &design::estimated_length,
               "samp_rate"_a,
               "passband"_a,
               "stopband"_a,
               ripple(),
               attenuation(),
               "About how long lowpass() would be, by formula.");
    module.def(
        "equiripple",
        designer(&design::equiripple),
        "samp_rate"_a,
        "bands"_a,
        length,
        "The minimax filter for any rising, separate bands, by the Remez exchange.");
    module.def("lowpass",
               designer(&design::lowpass),
               "samp_rate"_a,
               "passband"_a,
               "stopband"_a,
               ripple(),
               attenuation(),
               length,
               "An equiripple low-pass filter.");
    module.def("bandpass",
               designer(&design::bandpass),
               "samp_rate"_a,
               "low_stop"_a,
               "low_pass"_a,
               "high_pass"_a,
               "high_stop"_a,
               ripple(),
               attenuation(),
               length,
               "An equiripple band-pass filter.");
    module.def(
        "multistopband",
        designer(&design::multistopband),
        "samp_rate"_a,
        "ratio"_a,
        "passband"_a,
        "stopband"_a,
        ripple(),
        attenuation(),
        length,
        "Stops only the bands that decimation by `ratio` folds onto 0 to `stopband`.");
    module.def("halfband",
               designer(&design::halfband),
               "samp_rate"_a,
               "passband"_a,
               attenuation(),
               length,
               "Stops from samp_rate / 2 - passband. The length is 3, 7, 11, ..., and "
               "every second tap from the centre is 0.");
}

void bind_bank_designers(py::module_& module)
{
    module.def("orthogonal_qmf",
               designer(&design::orthogonal_qmf),
               "attenuation_db"_a = 80.0,
               "transition"_a = 0.1,
               "The shortest mirror filter that reconstructs exactly. The transition is "
               "a share of the rate.");
    module.def(
        "johnston_names", &design::johnston_names, "The 18 that johnston_qmf() has.");
    module.def("johnston_qmf",
               designer(&design::johnston_qmf),
               "name"_a,
               "One of Johnston's mirror filters, 8A to 64E.");
    module.def("hann_qmf",
               designer(&design::hann_qmf),
               "length"_a,
               "A mirror filter by the Hann window, with the cutoff that gives the least "
               "ripple.");
    module.def("optimized_qmf",
               designer(&design::optimized_qmf),
               "length"_a,
               "transition"_a,
               "weight"_a = 1.0,
               "The linear-phase mirror filter with the least ripple energy plus "
               "`weight` times stopband energy.");
    py::class_<design::qmf_measurement>(
        module, "qmf_measurement", "What measure_qmf() found.")
        .def_readonly("ripple_db",
                      &design::qmf_measurement::ripple_db,
                      "The largest error in the gain of a two-band round trip.")
        .def_readonly("attenuation_db",
                      &design::qmf_measurement::attenuation_db,
                      "At the highest peak in the stopband.")
        .def("__repr__", [](const design::qmf_measurement& self) {
            return py::str("<ripple {:.4g} dB, attenuation {:.4g} dB>")
                .format(self.ripple_db, self.attenuation_db);
        });
    module.def("measure_qmf",
               designer(&design::measure_qmf),
               "taps"_a,
               "transition"_a = py::none(),
               "The ripple and attenuation of a mirror filter with a gain of 1. The "
               "stopband starts where the transition ends, or else at the first null.");
    module.def(
        "synthesis_window",
        [](const py::object& window, std::int64_t hop) {
            return to_array(
                core::synthesis_window(to_vector<double>("window", window), hop));
        },
        "window"_a,
        "hop"_a,
        "The window of least energy that undoes this analysis window. It is one tap "
        "longer.");
}

void bind_measurements(py::module_& module)
{
    module.def("ripple_deviation",
               &design::ripple_deviation,
               "ripple_db"_a,
               "The deviation that keeps a gain of 1 within +-ripple_db.");
    module.def("attenuation_deviation",
               &design::attenuation_deviation,
               "attenuation_db"_a,
               "The gain that is attenuation_db down.");
    module.def(
        "frequency_response",
        [](double samp_rate, const py::object& taps, const py::object& frequencies) {
            return to_array(design::frequency_response(
                samp_rate,
                to_vector<double>("taps", taps),
                to_vector<double>("frequencies", frequencies)));
        },
        "samp_rate"_a,
        "taps"_a,
        "frequencies"_a,
        "The complex gain at each frequency.");
    module.def(
        "measure",
        [](double samp_rate,
           const py::object& taps,
           const std::vector<design::band>& bands) {
            return design::measure(samp_rate, to_vector<double>("taps", taps), bands);
        },
        "samp_rate"_a,
        "taps"_a,
        "bands"_a,
        "Finds the worst gain in each band, between grid points too.");
}

} // namespace
} // namespace gr::multirate::python

PYBIND11_MODULE(design, module)
{
    module.doc() = R"(Filter design in double precision.

Frequencies are in Hz, from 0 to samp_rate / 2. Without a `length`, a designer returns the
shortest filter that meets the spec; with one, the best of that length.)";
    pybind11::module_::import("gnuradio.multirate.core"); // for the spec and the plan
    gr::multirate::python::bind_values(module);
    gr::multirate::python::bind_design_methods(module);
    gr::multirate::python::bind_designers(module);
    gr::multirate::python::bind_bank_designers(module);
    gr::multirate::python::bind_measurements(module);
}

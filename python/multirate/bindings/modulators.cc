// SPDX-License-Identifier: GPL-3.0-or-later
#include "core_module.h"
#include "modulator_help.h"
#include "streams.h"

#include <gnuradio/multirate/core/modulators.h>

namespace gr::multirate::python {
namespace {

using core::converter;
using core::ssb_converter;

template <class System>
void bind_quadrature(py::module_& module, const char* name, const char* text)
{
    py::class_<System, core::tuned_converter>(module, name, text)
        .def(py::init([](double samp_rate,
                         double ratio,
                         double center_freq,
                         const optional_spec& wanted,
                         bool align) {
                 return aligned(build<System>(samp_rate,
                                              whole("ratio", ratio),
                                              center_freq,
                                              or_default(wanted)),
                                align);
             }),
             "samp_rate"_a,
             "ratio"_a,
             "center_freq"_a,
             "spec"_a = py::none(),
             "align"_a = false);
}

template <class System>
void bind_ssb(py::module_& module, const char* name, const char* text)
{
    const core::ssb_band usual;
    py::class_<System, ssb_converter>(module, name, text)
        .def(py::init([](double samp_rate,
                         double ratio,
                         double carrier_freq,
                         const std::string& sideband,
                         double low,
                         double high,
                         double attenuation_db,
                         const py::object& dtype,
                         bool align) {
                 return aligned(build<System>(samp_rate,
                                              whole("ratio", ratio),
                                              carrier_freq,
                                              core::sideband_named(sideband),
                                              core::ssb_band{ low, high, attenuation_db },
                                              format_from(dtype)),
                                align);
             }),
             "samp_rate"_a,
             "ratio"_a,
             "carrier_freq"_a,
             "sideband"_a = "usb",
             "low"_a = usual.low,
             "high"_a = usual.high,
             "attenuation_db"_a = usual.attenuation_db,
             default_dtype(),
             "align"_a = false);
}

/// `Place` is the type of what says where the band is.
template <class System, class Place>
void bind_band(py::module_& module,
               const char* name,
               const char* place,
               const char* turning,
               const char* text)
{
    py::class_<System, converter>(module, name, text)
        .def(py::init([place](double samp_rate,
                              double ratio,
                              double where,
                              const optional_spec& wanted,
                              bool turned,
                              bool align) {
                 return aligned(build<System>(samp_rate,
                                              whole("ratio", ratio),
                                              number_as<Place>(place, where),
                                              or_default(wanted),
                                              turned),
                                align);
             }),
             "samp_rate"_a,
             "ratio"_a,
             py::arg(place),
             "spec"_a = py::none(),
             py::arg(turning) = false,
             "align"_a = false);
}

} // namespace

void bind_modulators(py::module_& module)
{
    bind_quadrature<core::quadrature_demodulator>(
        module, "quadrature_demodulator", help::quadrature_demodulator);
    bind_quadrature<core::quadrature_modulator>(
        module, "quadrature_modulator", help::quadrature_modulator);

    py::class_<ssb_converter, converter>(
        module,
        "ssb_converter",
        "A modulator or a demodulator. Its dtype is that of the modulated samples.")
        .def("carrier_freq", locked(&ssb_converter::carrier_freq), "In Hz.")
        .def(
            "sideband",
            [](ssb_converter& self) {
                const auto held = lock(self);
                return core::name_of(self.sideband());
            },
            "usb or lsb.")
        .def(
            "set_carrier_freq",
            [](ssb_converter& self, double carrier_freq) {
                const auto held = lock(self);
                self.tune(carrier_freq, self.sideband());
            },
            "carrier_freq"_a,
            retune_help)
        .def(
            "set_sideband",
            [](ssb_converter& self, const std::string& sideband) {
                const auto held = lock(self);
                self.tune(self.carrier_freq(), core::sideband_named(sideband));
            },
            "sideband"_a,
            help::set_sideband);
    bind_ssb<core::ssb_modulator>(module, "ssb_modulator", help::ssb_modulator);
    bind_ssb<core::ssb_demodulator>(module, "ssb_demodulator", help::ssb_demodulator);

    bind_band<core::band_decimator, double>(
        module, "band_decimator", "center_freq", "inverted", help::band_decimator);
    bind_band<core::band_interpolator, double>(
        module, "band_interpolator", "center_freq", "inverted", help::band_interpolator);
    bind_band<core::integer_band_decimator, std::int64_t>(module,
                                                          "integer_band_decimator",
                                                          "band",
                                                          "upright",
                                                          help::integer_band_decimator);
    bind_band<core::integer_band_interpolator, std::int64_t>(
        module,
        "integer_band_interpolator",
        "band",
        "upright",
        help::integer_band_interpolator);
    py::class_<core::bandpass_mapper, converter>(
        module, "bandpass_mapper", help::bandpass_mapper)
        .def(py::init([](double samp_rate,
                         double low,
                         double high,
                         const optional_spec& wanted,
                         bool align) {
                 return aligned(build<core::bandpass_mapper>(
                                    samp_rate, low, high, or_default(wanted)),
                                align);
             }),
             "samp_rate"_a,
             "low"_a,
             "high"_a,
             "spec"_a = py::none(),
             "align"_a = false);
}

} // namespace gr::multirate::python

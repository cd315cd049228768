// SPDX-License-Identifier: GPL-3.0-or-later
#include "blocks.h"
#include "modulator_help.h"

#include <gnuradio/multirate/bands.h>
#include <gnuradio/multirate/quadrature.h>
#include <gnuradio/multirate/ssb.h>

namespace gr::multirate::python {
namespace {

using down = gr::sync_decimator;
using up = gr::sync_interpolator;

template <class Base>
void bind_quadrature(py::module_& module, const char* name, const char* text)
{
    using block = quadrature_block<Base>;
    tuned_class<block, Base>(module, name, text)
        .def(py::init([](double samp_rate,
                         double ratio,
                         double center_freq,
                         const optional_spec& wanted) {
                 return make<block>(
                     samp_rate, whole("ratio", ratio), center_freq, or_default(wanted));
             }),
             "samp_rate"_a,
             "ratio"_a,
             "center_freq"_a,
             "spec"_a = py::none());
}

template <class Base, class Radio>
void bind_ssb(py::module_& module, const char* name, const char* text)
{
    using block = ssb_block<Base, Radio>;
    const core::ssb_band usual;
    auto bound = block_class<block, Base>(module, name, text);
    bound
        .def(py::init([](double samp_rate,
                         double ratio,
                         double carrier_freq,
                         const std::string& sideband,
                         double low,
                         double high,
                         double attenuation_db) {
                 return make<block>(samp_rate,
                                    whole("ratio", ratio),
                                    carrier_freq,
                                    sideband,
                                    low,
                                    high,
                                    attenuation_db);
             }),
             "samp_rate"_a,
             "ratio"_a,
             "carrier_freq"_a,
             "sideband"_a = "usb",
             "low"_a = usual.low,
             "high"_a = usual.high,
             "attenuation_db"_a = usual.attenuation_db)
        .def("carrier_freq",
             &block::carrier_freq,
             py::call_guard<py::gil_scoped_release>(),
             "In Hz.")
        .def("sideband",
             &block::sideband,
             py::call_guard<py::gil_scoped_release>(),
             "usb or lsb.");
    bind_setter(bound, "carrier_freq", "carrier_freq", retune_help);
    bind_setter(bound, "sideband", "sideband", help::set_sideband);
    bind_setter(bound, "ramp", "ramp", ramp_help);
}

/// `Place` is the type of what says where the band is.
template <template <class> class Block, class Base, class Place>
void bind_band(py::module_& module,
               const char* name,
               const char* place,
               const char* turning,
               const char* text)
{
    block_class<Block<Base>, Base>(module, name, text)
        .def(py::init([place](double samp_rate,
                              double ratio,
                              double where,
                              const optional_spec& wanted,
                              bool turned) {
                 return make<Block<Base>>(samp_rate,
                                          whole("ratio", ratio),
                                          number_as<Place>(place, where),
                                          or_default(wanted),
                                          turned);
             }),
             "samp_rate"_a,
             "ratio"_a,
             py::arg(place),
             "spec"_a = py::none(),
             py::arg(turning) = false);
}

} // namespace

void bind_modulator_blocks(py::module_& module)
{
    bind_quadrature<down>(
        module, "quadrature_demodulator_fc", help::quadrature_demodulator);
    bind_quadrature<up>(module, "quadrature_modulator_cf", help::quadrature_modulator);
    bind_ssb<up, gr_complex>(module, "ssb_modulator_fc", help::ssb_modulator);
    bind_ssb<up, float>(module, "ssb_modulator_ff", help::ssb_modulator);
    bind_ssb<down, gr_complex>(module, "ssb_demodulator_cf", help::ssb_demodulator);
    bind_ssb<down, float>(module, "ssb_demodulator_ff", help::ssb_demodulator);
    bind_band<band_block, down, double>(
        module, "band_decimator_ff", "center_freq", "inverted", help::band_decimator);
    bind_band<band_block, up, double>(module,
                                      "band_interpolator_ff",
                                      "center_freq",
                                      "inverted",
                                      help::band_interpolator);
    bind_band<integer_band_block, down, std::int64_t>(module,
                                                      "integer_band_decimator_ff",
                                                      "band",
                                                      "upright",
                                                      help::integer_band_decimator);
    bind_band<integer_band_block, up, std::int64_t>(module,
                                                    "integer_band_interpolator_ff",
                                                    "band",
                                                    "upright",
                                                    help::integer_band_interpolator);
    block_class<bandpass_mapper_ff>(module, "bandpass_mapper_ff", help::bandpass_mapper)
        .def(py::init([](double samp_rate,
                         double low,
                         double high,
                         const optional_spec& wanted,
                         bool align) {
                 return make<bandpass_mapper_ff>(
                     samp_rate, low, high, or_default(wanted), align);
             }),
             "samp_rate"_a,
             "low"_a,
             "high"_a,
             "spec"_a = py::none(),
             "align"_a = true);
}

} // namespace gr::multirate::python

// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "arguments.h"

#include <gnuradio/multirate/core/qmf.h>
#include <gnuradio/multirate/core/ssb_bank.h>
#include <gnuradio/multirate/core/stft.h>

// What the blocks and the core objects of the reconstructing banks share in Python. As in
// bind_uniform(), `make` takes the core's arguments and then the values of the `more`
// keywords.
namespace gr::multirate::python {

inline core::qmf_tree tree_from(double levels, const py::object& tree)
{
    if (py::isinstance<py::str>(tree))
        return core::qmf_tree_named(tree.cast<std::string>(), whole("levels", levels));
    core::qmf_tree depths;
    for (const double depth : to_vector<double>("tree", tree))
        depths.push_back(whole("a depth in tree", depth));
    if (!depths.empty() &&
        whole("levels", levels) != *std::max_element(depths.begin(), depths.end()))
        refuse("levels", py::int_(whole("levels", levels)), "the greatest depth in tree");
    return depths;
}

inline core::qmf_filters
filters_from(const py::object& filter, double attenuation_db, double transition)
{
    const auto one = [&](const py::handle& given) {
        if (!py::isinstance<py::str>(given))
            return to_vector<double>("filter", given);
        const auto name = given.cast<std::string>();
        return without_gil(
            [&] { return core::qmf_filter_named(name, attenuation_db, transition); });
    };
    if (py::isinstance<py::str>(filter) || !py::isinstance<py::sequence>(filter) ||
        py::len(filter) == 0 || !py::hasattr(filter[py::int_(0)], "__len__"))
        return { one(filter) };
    core::qmf_filters filters;
    for (const py::handle& given : filter)
        filters.push_back(one(given));
    return filters;
}

inline core::design::taps
window_from(const py::object& window, std::int64_t length, double beta)
{
    return py::isinstance<py::str>(window)
               ? core::stft_window(window.cast<std::string>(), length, beta)
               : to_vector<double>("window", window);
}

template <class Class>
void bind_round_trip(Class& bound)
{
    using bank = typename Class::type;
    bound.def("round_trip_delay",
              &bank::round_trip_delay,
              "In wideband samples, through an analysis and a synthesis that have the "
              "same arguments.");
}

template <class Class>
void bind_reconstruction(Class& bound)
{
    bind_round_trip(bound);
    bound.def("reconstruction_error_db",
              &Class::type::reconstruction_error_db,
              py::call_guard<py::gil_scoped_release>(),
              "Sends white noise on a round trip, and returns the error's power over the "
              "noise's.");
}

template <class... Values, class Class, class Make, class... Keywords>
void bind_qmf(Class bound, Make make, const Keywords&... more)
{
    bound.def(py::init([make](double levels,
                              const py::object& tree,
                              const py::object& filter,
                              double attenuation_db,
                              double transition,
                              double samp_rate,
                              Values... values) {
                  return make(tree_from(levels, tree),
                              filters_from(filter, attenuation_db, transition),
                              samp_rate,
                              values...);
              }),
              "levels"_a,
              "tree"_a = "uniform",
              "filter"_a = "orthogonal",
              py::kw_only(),
              "attenuation_db"_a = 80.0,
              "transition"_a = 0.1,
              "samp_rate"_a = 1.0,
              more...,
              R"(levels: from 1 to 10.
tree: "uniform", "octave", or the depth of each band in rising frequency, as in [3, 3, 2, 2, 2].
filter: "orthogonal", "haar", one of Johnston's such as "32D", or low-pass taps of even length.
    A list of these gives one to each level, from the root.
attenuation_db, transition: of the orthogonal filter, which reconstructs exactly.
samp_rate: the wideband rate, which serves only what the bank reports.)");
    bound.def(
        "equivalent_filter",
        [](const typename Class::type& self, std::int64_t band) {
            return to_array(self.equivalent_filter(band));
        },
        "band"_a,
        "The one wideband filter that, with a plain change of rate, does what the tree "
        "does for this band.");
    bind_reconstruction(bound);
}

template <class... Values, class Class, class Make, class... Keywords>
void bind_ssb_bank(Class bound, Make make, const Keywords&... more)
{
    const core::ssb_bank_options usual;
    bound.def(py::init([make](double samp_rate,
                              double bands,
                              double k0,
                              double attenuation_db,
                              double transition,
                              Values... values) {
                  return make(samp_rate,
                              whole("bands", bands),
                              core::ssb_bank_options{ k0, attenuation_db, transition },
                              values...);
              }),
              "samp_rate"_a,
              "bands"_a,
              "k0"_a = usual.k0,
              "attenuation_db"_a = usual.attenuation_db,
              "transition"_a = usual.transition,
              py::kw_only(),
              more...,
              R"(samp_rate: the wideband rate, in Hz.
bands: from 2 to 4096 equal ones, between 0 Hz and half of samp_rate.
k0: with 0.5 they are upright and rising. With 0.25 the even bands come first, and then the odd
    ones, inverted and falling.
attenuation_db: for all bands but a tone's own two, and for the error of a round trip.
transition: how far neighbours overlap, in band widths, from 0.02 to 1.)");
    bind_reconstruction(bound);
}

/// `guarded` wraps a method in whatever lock the class needs.
template <class... Values, class Class, class Make, class Guard, class... Keywords>
void bind_stft(Class bound, Make make, Guard guarded, const Keywords&... more)
{
    using bank = typename Class::type;
    const auto set_gains = [guarded](bank& self, const py::object& gains) {
        const auto values = to_vector<std::complex<float>>("gains", gains);
        guarded(self, [&] { self.set_gains(values); });
    };
    bound.def(
        py::init([=](double size,
                     std::optional<double> hop,
                     const py::object& window,
                     std::optional<double> length,
                     double beta,
                     const py::object& gains,
                     double samp_rate,
                     Values... values) {
            const std::int64_t channels = whole("size", size);
            if (length && !py::isinstance<py::str>(window))
                refuse("length", py::float_(*length), "None with your own window");
            const std::int64_t span = whole("length", length.value_or(size));
            const core::design::taps taps = window_from(window, span, beta);
            const auto quarter =
                std::max<std::int64_t>(static_cast<std::int64_t>(taps.size()) / 4, 1);
            auto made = make(
                channels, hop ? whole("hop", *hop) : quarter, taps, samp_rate, values...);
            if (!gains.is_none())
                set_gains(*made, gains);
            return made;
        }),
        "size"_a,
        "hop"_a = py::none(),
        "window"_a = "hann",
        py::kw_only(),
        "length"_a = py::none(),
        "beta"_a = 8.6,
        "gains"_a = py::none(),
        "samp_rate"_a = 1.0,
        more...,
        R"(size: of the transform, from 2 to 65536. A real signal's frames have size // 2 + 1 channels.
hop: the samples from frame to frame; a quarter of the window by default.
window: that of the analysis, in both directions: a name from design.window(), or your own taps.
length, beta: of a named window. The length is `size` by default, and beta is Kaiser's.
gains: one for each channel.
samp_rate: the signal's, which serves only what the object reports.)");
    bound.def(
        "set_gains",
        set_gains,
        "gains"_a,
        "One for each channel, real or complex. They apply from the next frame on.");
    bound.def(
        "gains",
        [guarded](bank& self) {
            return to_array(guarded(self, [&] { return self.gains(); }));
        },
        "One for each channel.");
    bind_round_trip(bound);
}

} // namespace gr::multirate::python

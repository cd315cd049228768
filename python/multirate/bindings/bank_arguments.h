// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "arguments.h"

#include <gnuradio/multirate/core/channel_bank.h>
#include <gnuradio/multirate/core/channelizer.h>

// What the banks' blocks and core objects share in Python.
namespace gr::multirate::python {

/// Gives a uniform bank's class its constructor. `make` takes the rate, the count, the
/// decimation, the spec and the options, and then the values of the `more` keywords.
template <class... Values, class Class, class Make, class... Keywords>
void bind_uniform(Class&& bound, Make make, const Keywords&... more)
{
    bound.def(py::init([make](double samp_rate,
                              double channels,
                              std::optional<double> decimation,
                              const optional_spec& wanted,
                              const std::string& stacking,
                              double freq_offset,
                              double time_offset,
                              bool reconstruct,
                              const py::object& taps,
                              const std::optional<std::vector<double>>& select,
                              double threads,
                              Values... values) {
                  core::bank_options options{ core::stacking_offset(stacking) +
                                                  freq_offset,
                                              time_offset,
                                              reconstruct,
                                              {},
                                              {},
                                              whole("threads", threads) };
                  if (select) {
                      options.select.emplace();
                      for (const double channel : *select)
                          options.select->push_back(whole("a selected channel", channel));
                  }
                  if (!taps.is_none())
                      options.taps = to_vector<float>("taps", taps);
                  const std::int64_t count = whole("channels", channels);
                  return make(samp_rate,
                              count,
                              whole("decimation", decimation.value_or(channels)),
                              or_default(wanted),
                              options,
                              values...);
              }),
              "samp_rate"_a,
              "channels"_a,
              "decimation"_a = py::none(),
              "spec"_a = py::none(),
              py::kw_only(),
              "stacking"_a = "even",
              "freq_offset"_a = 0.0,
              "time_offset"_a = 0.0,
              "reconstruct"_a = false,
              "taps"_a = py::none(),
              "select"_a = py::none(),
              "threads"_a = 1,
              more...,
              R"(samp_rate: the wideband rate, in Hz.
channels: from 2 to 65536. Channel k is centred on k * samp_rate / channels, in FFT order.
decimation: from 1 to channels, which is the default.
spec: its edges default to 0.4 and 0.6 of the channel spacing.
stacking: "odd" moves every channel up by half a spacing.
freq_offset, time_offset: the GDFT's k0, in spacings, and n0, in wideband samples.
reconstruct: makes a channelizer and a synthesizer with these arguments return their input.
taps: your own prototype, in place of the spec.
select: the channels to keep, in this order.
threads: how many share each long call. It changes the output by rounding only.)");
}

inline const char* const add_help =
    R"(Puts a channel on `port`, or on the first idle one, and returns that.

In a channel_bank it starts `lookback` seconds ago; by default, as far back as the bank keeps.)";
inline const char* const remove_help = "Leaves the port idle.";
inline const char* const channels_help = "The channel on each port, or None.";
inline const char* const aligned_help =
    "Always 0: sample k of every channel is at time k / rate.";
inline const char* const bank_latency_help =
    "The longest wait from an input to its output, in seconds, blocks included.";

} // namespace gr::multirate::python

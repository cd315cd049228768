// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/rational_resampler.h>
#include <gnuradio/multirate/core/spec.h>

namespace gr::multirate {

/// A time as UHD gives it.
struct timestamp {
    std::uint64_t seconds = 0;
    double fraction = 0;
};

/// The input at which a change applies, or that input's time by the stream's rx_time
/// tags. Without such tags, time counts from the first input. With neither, it applies as
/// soon as it can.
struct moment {
    std::optional<std::uint64_t> sample = {};
    std::optional<timestamp> time = {};

    bool is_timed() const { return sample || time; }
};

/// A change to a running block. What is not given stays as it is, and a block refuses
/// what it does not have.
struct command : core::adjustment, moment {
    std::optional<double> in_rate = {};
    std::optional<double> out_rate = {};
    std::optional<std::int64_t> interpolation = {};
    std::optional<std::int64_t> decimation = {};
    std::optional<core::own_taps> taps = {};

    /// A whole spec, or single fields of the present one.
    std::optional<core::spec> spec = {};
    std::optional<double> passband = {};
    std::optional<double> stopband = {};
    std::optional<double> ripple_db = {};
    std::optional<double> attenuation_db = {};
    std::optional<core::objective> optimize = {};
    std::optional<core::phase_response> phase = {};
    std::optional<double> max_latency = {};
};

/// Which tags a block acts on.
struct tag_options {
    /// Corrects the values of rx_time, tx_time, rx_rate and rx_freq, and adds fresh ones
    /// after a change.
    bool rewrite_tags = true;
    /// Obeys tx_sob, tx_eob and the length tag, in the blocks that can.
    bool bursts = true;
    std::string length_tag = "packet_len";
    /// The key of tags whose values are commands. They go no further. An empty key means
    /// none.
    std::string command_tag = "cmd";
};

} // namespace gr::multirate

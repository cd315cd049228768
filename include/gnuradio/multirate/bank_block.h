// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/converter_block.h>
#include <gnuradio/multirate/core/converter.h>

namespace gr::multirate {

/// A converting block that has a port for each band on one side, or one port for their
/// frames.
template <class Base>
class MULTIRATE_API bank_block : public converter_block<Base>
{
public:
    using converter_block<Base>::converter_block;
    using converter_block<Base>::delay;

    virtual std::vector<core::bank_band> bands() const = 0;
    virtual std::vector<double> center_freqs() const = 0;
    /// To a band, in its samples, or from it, in the output's. Without a band, it is that
    /// of the first.
    virtual double delay(std::int64_t band) const = 0;
};

/// A bank of real bands, which the opposite bank with the same arguments undoes.
template <class Base>
class MULTIRATE_API reconstructing_block : public bank_block<Base>
{
public:
    using bank_block<Base>::bank_block;

    /// Through both banks, in wideband samples.
    virtual std::uint64_t round_trip_delay() const = 0;
    /// Sends white noise through both, and returns the error's power over the noise's.
    virtual double reconstruction_error_db() const = 0;
};

} // namespace gr::multirate

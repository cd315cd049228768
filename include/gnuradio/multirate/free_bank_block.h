// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/block.h>
#include <gnuradio/multirate/api.h>
#include <gnuradio/multirate/command.h>
#include <gnuradio/multirate/core/channel_bank.h>

namespace gr::multirate {

using core::channel;

/// A block with a fixed number of ports, which free channels occupy; see core::free_bank.
/// Any thread may change the channels while it runs, and the stream waits for a design
/// only at the sample that a timed command names.
///
/// The message port "cmd" takes dictionaries. "action" is "add", "retune" or "remove".
/// The other keys are "port", "center_freq", "rate", "lookback", the fields of a spec,
/// and "sample" or "time" on the wideband stream. A command tag has the same value.
class MULTIRATE_API free_bank_block : public gr::block
{
public:
    free_bank_block(const std::string& name,
                    const gr::io_signature::sptr& inputs,
                    const gr::io_signature::sptr& outputs)
        : gr::block(name, inputs, outputs)
    {
    }

    /// Puts the channel on `port`, or on the first idle one, and returns that. In a
    /// channel_bank it starts `lookback` seconds ago; by default, as far back as the bank
    /// keeps.
    virtual std::size_t add_channel(const channel& wanted,
                                    std::optional<std::int64_t> port = {},
                                    std::optional<double> lookback = {}) = 0;

    /// `when` is on the wideband stream.
    virtual void
    set_center_freq(std::int64_t port, double center_freq, const moment& when = {}) = 0;
    virtual void remove_channel(std::int64_t port) = 0;

    /// Retunes, replaces, adds and removes, so that the first ports have these channels
    /// and the rest are idle. If any is bad, nothing changes.
    virtual void set_channels(const std::vector<std::optional<channel>>& channels) = 0;

    /// One for each port, empty where it is idle.
    virtual std::vector<std::optional<channel>> channels() const = 0;

    static constexpr double delay() { return 0; }
    virtual double latency() const = 0;
    virtual core::plan plan(std::int64_t port) const = 0;

    /// Only `rewrite_tags` and `command_tag` have an effect here.
    virtual void set_tag_options(const tag_options& options) = 0;
    virtual tag_options tag_handling() const = 0;
};

} // namespace gr::multirate

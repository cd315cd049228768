// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/block.h>
#include <gnuradio/multirate/api.h>
#include <gnuradio/multirate/command.h>

#include <utility>

namespace gr::multirate {

using core::spec;

/// What every converting block offers. `Base` is gr::block or one of its sync kinds.
///
/// A tag comes out once, on the output nearest to where its input went. An aligned block
/// drops its filters' delay and drains them when the stream ends, so n inputs give
/// ceil(n * out_rate / in_rate) outputs with none of the signal lost.
///
/// Any thread may call any of these while the block runs.
template <class Base>
class MULTIRATE_API converter_block : public Base
{
public:
    /// The input at which a change applies; by default, as soon as it can.
    using when = std::optional<std::uint64_t>;

    template <class... Arguments>
    explicit converter_block(const std::string& name, Arguments&&... arguments)
        : Base(name, std::forward<Arguments>(arguments)...)
    {
    }

    /// Output k is the input at time (k - delay()) / out_rate. It is 0 if aligned.
    virtual double delay() const = 0;
    /// The seconds from an input to its output, which alignment cannot change.
    virtual double latency() const = 0;
    virtual core::plan plan() const = 0;

    /// Designs any new filter on the calling thread. A bad command throws, and changes
    /// nothing.
    virtual void apply(const command& change) = 0;

    void set_spec(const spec& wanted, when sample = {})
    {
        set(&command::spec, wanted, sample);
    }
    void set_taps(const core::own_taps& taps, when sample = {})
    {
        set(&command::taps, taps, sample);
    }
    /// The output rate over the input rate.
    void set_ratio(double ratio, when sample = {})
    {
        set(&command::ratio, ratio, sample);
    }

    virtual void set_tag_options(const tag_options& options) = 0;
    virtual tag_options tag_handling() const = 0;

protected:
    template <class Field, class Value>
    void set(Field field, const Value& value, when sample)
    {
        command change;
        change.*field = value;
        change.sample = sample;
        apply(change);
    }
};

/// A converting block with a mixer. Its changes make no step in phase.
template <class Base>
class MULTIRATE_API tuned_block : public converter_block<Base>
{
public:
    using converter_block<Base>::converter_block;
    using typename converter_block<Base>::when;

    /// At the next input, in Hz and in Hz per second.
    virtual double center_freq() const = 0;
    virtual double ramp() const = 0;

    void set_center_freq(double center_freq, when sample = {})
    {
        this->set(&command::center_freq, center_freq, sample);
    }
    void set_ramp(double ramp, when sample = {})
    {
        this->set(&command::ramp, ramp, sample);
    }
};

} // namespace gr::multirate

// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/block.h>
#include <gnuradio/multirate/api.h>
#include <gnuradio/multirate/core/plan.h>
#include <gnuradio/multirate/core/spec.h>

#include <utility>

namespace gr::multirate {

using core::spec;

/// What every converting block reports. `Base` is gr::block or one of its sync kinds.
///
/// A tag comes out once, on the output nearest to where its input went. An aligned block
/// drops its filters' delay and drains them when the stream ends, so n inputs give
/// ceil(n * out_rate / in_rate) outputs with none of the signal lost.
template <class Base>
class MULTIRATE_API converter_block : public Base
{
public:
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
};

/// A converting block with a mixer.
template <class Base>
class MULTIRATE_API tuned_block : public converter_block<Base>
{
public:
    using converter_block<Base>::converter_block;

    virtual double center_freq() const = 0;

    /// Retunes with no step in phase. Any thread may call it while the block runs.
    virtual void set_center_freq(double center_freq) = 0;
};

} // namespace gr::multirate

// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/converter.h>

namespace gr::multirate::core {

/// A stream whose timing may change as it runs, as a block drives it. Positions count
/// over the whole stream.
class MULTIRATE_CORE_API stream_engine
{
public:
    using progress = converter::progress;

    /// What end_segment() adds.
    enum class ending {
        exact, ///< the outputs that make up ceil(n * ratio) for n inputs, if it is
               ///< aligned
        burst, ///< every output that the inputs reach
    };

    virtual ~stream_engine() = default;

    /// As converter::process_items, but it may stop early. It is finished once a call
    /// does nothing. All outputs of one call have the timing that holds when it returns.
    virtual progress process_items(const void* input,
                                   std::size_t count,
                                   void* output,
                                   std::size_t capacity) = 0;
    /// Whether a call with no input would give outputs.
    virtual bool has_output() const = 0;

    virtual std::uint64_t input_position() const = 0;
    virtual std::uint64_t output_position() const = 0;

    static constexpr std::size_t whole_frames = SIZE_MAX;

    /// Where an input goes, in a bank on one band or on `whole_frames`. It is valid
    /// until timing_changes() increases.
    virtual landing landing_of(std::uint64_t input, std::size_t band) const = 0;
    virtual std::uint64_t timing_changes() const = 0;

    /// Throws std::invalid_argument if adjust() would.
    virtual void check(const adjustment& change) const = 0;
    /// Applies it at the next input. Returns the inputs that it takes to complete, or
    /// nothing if it changed nothing but the delay, which timing_changes() reports.
    virtual std::optional<std::uint64_t> adjust(const adjustment& change) = 0;

    /// Takes no more input until the filters have drained, and then starts afresh.
    virtual void end_segment(ending kind) = 0;
    virtual bool is_draining() const = 0;
    /// Whether the filters have had no input since they last drained.
    virtual bool is_fresh() const = 0;
    virtual void reset() = 0;

    virtual bool aligned() const = 0;
    virtual double delay() const = 0;
    virtual const core::plan& plan() const = 0;
};

} // namespace gr::multirate::core

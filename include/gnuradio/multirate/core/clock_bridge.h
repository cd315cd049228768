// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/variable_resampler.h>

namespace gr::multirate::core {

/// What a clock_bridge steers by.
enum class steering {
    level,      ///< the outputs that wait for the consumer, which should stay at `buffer`
    timestamps, ///< the inputs' times on the consumer's clock, which the outputs should
                ///< keep to
};

/// "level" or "timestamps".
MULTIRATE_CORE_API steering steering_named(const std::string& name);

struct bridge_options {
    steering by = steering::level;
    /// In seconds, from 0.001 to 10. It must cover both sides' chunks and their jitter.
    double buffer = 0.1;
    /// The furthest that the ratio may go from out_rate / in_rate. From 1 to 50000.
    double max_ppm = 1000;
    /// In seconds, from 0.1 to 10000. The loop settles in about ten of them; a longer one
    /// lets less jitter through.
    double time_constant = 10;
};

/// Joins two clock domains by steering a variable_resampler (the book's 6.6). It reads no
/// clock of its own.
///
/// By level, the output is silence until the buffer has filled, and again if it ever runs
/// dry.
class MULTIRATE_CORE_API clock_bridge : public stream_engine
{
public:
    /// The rates are the nominal ones. `format` is f32 or cf32.
    clock_bridge(double in_rate,
                 double out_rate,
                 const spec& wanted = {},
                 const bridge_options& options = {},
                 sample_format format = sample_format::cf32);
    clock_bridge(clock_bridge&& other) noexcept;
    ~clock_bridge() override;

    /// The producer's side. Returns how many it took: all, unless four buffers' worth are
    /// waiting.
    std::size_t write(const void* input, std::size_t count);
    /// Says that the next input is this many seconds into the stream, on the consumer's
    /// clock. A stamp that is further than `buffer` from the last ones starts a new time
    /// base.
    void stamp(double seconds);

    /// The consumer's side. It gives exactly `count`, with silence for what has not come.
    void read(void* output, std::size_t count);
    std::size_t available() const;

    /// How much faster the consumer's clock is than the producer's.
    double offset_ppm() const;
    /// The seconds of output that wait; by level, averaged over the reads.
    double level() const;
    /// How often the buffer has run dry.
    std::uint64_t slips() const;
    sample_format format() const;

    /// Writes, and reads what there is.
    progress process_items(const void* input,
                           std::size_t count,
                           void* output,
                           std::size_t capacity) override;
    bool has_output() const override;
    std::uint64_t input_position() const override;
    std::uint64_t output_position() const override;
    landing landing_of(std::uint64_t input, std::size_t band = 0) const override;
    std::uint64_t timing_changes() const override;
    void check(const adjustment& change) const override;
    std::optional<std::uint64_t> adjust(const adjustment& change) override;
    void end_segment(ending kind) override;
    bool is_draining() const override;
    bool is_fresh() const override;
    void reset() override;
    bool aligned() const override { return true; }
    double delay() const override { return 0; }
    const core::plan& plan() const override;

private:
    struct MULTIRATE_CORE_HIDDEN state;
    std::unique_ptr<state> d_state;
};

} // namespace gr::multirate::core

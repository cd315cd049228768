// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <gnuradio/multirate/core/spec.h>
#include <gnuradio/multirate/core/stream_engine.h>

namespace gr::multirate::core {

/// Converts by a ratio, output rate over input rate, that can step and slew. It is always
/// aligned: output k is the input at the time when the integral of the ratio reaches k.
///
/// The spec's B is the lowest rate in the range, and the spec holds over all of it.
/// Attenuation goes up to 120 dB.
class MULTIRATE_CORE_API variable_resampler : public stream_engine
{
public:
    /// Ratios go from 1e-4 to 1e4. `format` is f32 or cf32.
    variable_resampler(double in_rate,
                       double ratio,
                       double min_ratio,
                       double max_ratio,
                       const spec& wanted = {},
                       sample_format format = sample_format::cf32);
    variable_resampler(variable_resampler&& other) noexcept;
    ~variable_resampler() override;

    /// From the next input on. With a `slew`, the ratio gets there at that much per
    /// second.
    void set_ratio(double ratio, std::optional<double> slew = {});
    /// At the next input.
    double ratio() const;

    /// The outputs that this many more inputs will produce, and those that end_segment()
    /// would add.
    std::size_t output_count(std::size_t inputs) const;
    std::size_t flush_count() const;
    sample_format format() const;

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
    /// At the first ratio. Its delay is how far the filters read ahead.
    const core::plan& plan() const override;

private:
    struct MULTIRATE_CORE_HIDDEN state;
    std::unique_ptr<state> d_state;
};

} // namespace gr::multirate::core

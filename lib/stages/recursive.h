// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "stages/stage.h"

#include <gnuradio/multirate/core/iir_design.h>

// Stages with feedback. They keep their state in double precision, which narrow filters
// need, and outputs must be asked for in order. They raise the rate or lower it, but not
// both.
namespace gr::multirate::core {

class recursive_stage : public stage
{
public:
    void
    run(const sample_view& input, sample_index first, size_t count, float* output) final;
    void restart() override;

protected:
    /// A real sample has no imaginary part, and costs as much: the two share a vector.
    using sample = std::complex<double>;

    recursive_stage(ratio rate, size_t width, size_t span, size_t states);

    /// Writes a block's outputs.
    virtual void filter(const sample_view& input,
                        sample_index first,
                        size_t count,
                        sample* output) = 0;

    static sample at(const sample_view& input, sample_index n)
    {
        const float* parts = input.at(n);
        return { parts[0], input.width == complex_width ? parts[1] : 0 };
    }

    /// In the transposed direct form, with two states for each section.
    sample through(const design::sections& filter, sample x)
    {
        sample* state = d_states.data();
        for (const auto& [b0, b1, b2, a0, a1, a2] : filter) {
            const sample y = b0 * x + state[0];
            state[0] = b1 * x + state[1] - a1 * y;
            state[1] = b2 * x - a2 * y;
            state += 2;
            x = y;
        }
        return x;
    }

    std::vector<sample> d_states;
};

/// Second-order sections at the high rate (the book's 3.4).
class sections_stage final : public recursive_stage
{
public:
    sections_stage(ratio rate, size_t width, design::sections filter);

private:
    void filter(const sample_view& input,
                sample_index first,
                size_t count,
                sample* output) override;

    design::sections d_filter;
};

/// N(z) / D(z^ratio), wholly at the low rate (3.4.1).
class polyphase_iir_stage final : public recursive_stage
{
public:
    polyphase_iir_stage(ratio rate, size_t width, design::polyphase_iir filter);
    void restart() override;

private:
    void filter(const sample_view& input,
                sample_index first,
                size_t count,
                sample* output) override;

    design::polyphase_iir d_filter;
    /// When interpolating: the denominator's latest outputs, twice over so that they
    /// always lie in a row.
    std::vector<sample> d_recent;
};

/// Halves or doubles the rate with two all-pass paths at the low rate; see
/// design::allpass_halfband.
class allpass_stage final : public recursive_stage
{
public:
    allpass_stage(ratio rate, size_t width, std::vector<double> coefficients);

private:
    void filter(const sample_view& input,
                sample_index first,
                size_t count,
                sample* output) override;
    sample through_path(size_t path, sample x);

    std::vector<double> d_coefficients;
};

/// A comb on 32-bit integers, in the usual form of integrators and differences. Its sums
/// wrap around at 64 bits, and the output is their exact result, shifted down by `shift`
/// bits.
class integer_comb_stage final : public stage
{
public:
    integer_comb_stage(ratio rate, size_t order, int shift);
    void run(const sample_view& input,
             sample_index first,
             size_t count,
             float* output) override;
    void restart() override;

private:
    std::uint64_t integrated(std::uint64_t x);
    std::uint64_t differenced(std::uint64_t x);

    int d_shift;
    std::vector<std::uint64_t> d_sums;
    std::vector<std::uint64_t> d_earlier;
};

} // namespace gr::multirate::core

// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "stages/ratio.h"

#include <cstddef>

// The cost model: cycles per complex output on a nominal CPU with 16 float lanes. It is
// fitted between AVX-512 and AVX2 measurements (`./run bench "cost model"`), and is the
// same on every machine, so plans are too. A form that cannot be used costs infinity.
namespace gr::multirate::core::cost {

constexpr double mixer = 0.45;

/// How the dot-product kernel takes its taps; see kernels::dot_job.
struct dot_form {
    std::size_t shared;
    std::size_t groups;
    std::size_t vectors;
    double cycles;
};

/// The cheapest form where a vector holds `per_vector` samples.
dot_form
best_dot(ratio rate, std::size_t taps, bool complex_taps, std::size_t per_vector);

double dot(ratio rate, std::size_t taps, bool complex_taps);
dot_form best_packed(ratio rate, std::size_t taps, std::size_t per_vector);
double banded(ratio rate, std::size_t taps, std::size_t per_vector);
double halfband(ratio rate, std::size_t taps);
double fractional(std::size_t taps_per_output, int degree);

double sections(ratio rate, std::size_t order);
double allpass(ratio rate, std::size_t order);

/// The cheapest of dot, packed and banded.
double polyphase(ratio rate, std::size_t taps, bool complex_taps);

/// The bytes in a fractional stage's table.
std::size_t fractional_bytes(std::size_t taps_per_output, std::size_t phases, int degree);

/// For one whole transform.
double transform(std::size_t size);

struct fft_choice {
    /// A block has rate.down times this many inputs, and rate.up times this many outputs.
    std::size_t periods;
    double cycles;
};

/// The cheapest block size for fast convolution.
fft_choice fft(ratio rate, std::size_t taps);

} // namespace gr::multirate::core::cost

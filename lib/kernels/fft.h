// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "kernels/kernels.h"

#include <volk/volk_alloc.hh>

#include <memory>

struct fftwf_plan_s;

namespace gr::multirate::core::kernels {

using complex_buffer = volk::vector<std::complex<float>>;

enum class direction { forward, inverse };

/// Whether our own kernel takes this size: 8 times a number from 8 up, with no prime
/// factor above 7. FFTW takes all others.
bool is_fast_size(std::size_t size);

/// Unscaled, out-of-place transforms of one size. It may be built on any thread, and used
/// on several at once.
class fft
{
public:
    /// Several transforms in one call, which is faster for small sizes.
    struct batch {
        std::size_t count;        ///< at most
        std::size_t input_stride; ///< in samples
        std::size_t output_stride;
    };

    fft(const kernel_set& kernels,
        std::size_t size,
        direction way,
        batch many = { 1, 0, 0 });

    /// Whether these are aligned well enough to be an input or an output.
    bool can_use(const std::complex<float>* samples) const;

    void operator()(const std::complex<float>* input,
                    std::complex<float>* output,
                    std::size_t count = 1) const;

    void operator()(const complex_buffer& input, complex_buffer& output) const
    {
        (*this)(input.data(), output.data());
    }

private:
    struct tables;
    using fftw_plan = std::shared_ptr<fftwf_plan_s>;

    void (*d_kernel)(const transform_job&);
    batch d_batch;
    std::shared_ptr<const tables> d_tables; ///< for a fast size
    fftw_plan d_whole_batch;
    fftw_plan d_single;
};

/// One forward transform in double precision, in place, for designs and measurements.
void transform(std::vector<std::complex<double>>& samples);

/// The same for `size` real samples, held two to an element, which give size / 2 + 1
/// bins.
void real_transform(std::complex<double>* bins, std::size_t size);

/// The least power of two that is at least `count`.
constexpr std::size_t power_of_two_from(std::size_t count)
{
    std::size_t size = 1;
    while (size < count)
        size *= 2;
    return size;
}

} // namespace gr::multirate::core::kernels

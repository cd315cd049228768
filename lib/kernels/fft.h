// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <volk/volk_alloc.hh>

#include <complex>
#include <cstddef>
#include <memory>
#include <vector>

struct fftwf_plan_s;

namespace gr::multirate::core::kernels {

using complex_buffer = volk::vector<std::complex<float>>;

using owned_plan = std::unique_ptr<fftwf_plan_s, void (*)(fftwf_plan_s*)>;

enum class direction { forward, inverse };

/// An unscaled, out-of-place transform of one size. It may be built on any thread.
class fft
{
public:
    fft(std::size_t size, direction way);

    /// Both must be aligned to 16 bytes.
    void operator()(const std::complex<float>* input, std::complex<float>* output) const;

    void operator()(const complex_buffer& input, complex_buffer& output) const
    {
        (*this)(input.data(), output.data());
    }

private:
    owned_plan d_plan;
};

/// The same for up to `batch` rows at once, which is far faster for small sizes.
class batched_fft
{
public:
    /// The strides are from row to row, in samples.
    batched_fft(std::size_t size,
                direction way,
                std::size_t batch,
                std::size_t input_stride,
                std::size_t output_stride);

    /// Whether these are aligned well enough to be the first row of an input or output.
    static bool can_use(const std::complex<float>* samples);

    void operator()(const std::complex<float>* input,
                    std::complex<float>* output,
                    std::size_t rows) const;

private:
    std::size_t d_batch;
    std::size_t d_input_stride;
    std::size_t d_output_stride;
    owned_plan d_whole;
    owned_plan d_single;
};

/// One forward transform in double precision, in place, for designs and measurements.
void transform(std::vector<std::complex<double>>& samples);

/// The same for `size` real samples, held two to an element, which give size / 2 + 1
/// bins.
void real_transform(std::complex<double>* bins, std::size_t size);

/// The least power of two that is at least `count`.
constexpr std::size_t power_of_two_above(std::size_t count)
{
    std::size_t size = 1;
    while (size < count)
        size *= 2;
    return size;
}

} // namespace gr::multirate::core::kernels

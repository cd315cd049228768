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

enum class direction { forward, inverse };

/// An unscaled, out-of-place transform of one size. It may be built on any thread.
class fft
{
public:
    fft(std::size_t size, direction way);

    void operator()(const complex_buffer& input, complex_buffer& output) const;

private:
    std::unique_ptr<fftwf_plan_s, void (*)(fftwf_plan_s*)> d_plan;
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

// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/core/resampler.h>

#include <cstdio>

int main()
{
    gr::multirate::core::resampler stream(2.4e6, 48e3);
    const std::vector<std::complex<float>> x(50000, 1);
    std::vector<std::complex<float>> y(stream.output_count(x.size()));
    stream.process(x.data(), x.size(), y.data());
    std::printf("%zu outputs, ending at %.0f\n", y.size(), y.back().real());
}

// SPDX-License-Identifier: GPL-3.0-or-later
// Builds the kernels for every instruction set, and picks one at run time.

#include "kernels/kernels.h"

#include <gnuradio/multirate/core/instruction_set.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <stdexcept>

// The kernels keep vectors in arrays, which SVE's and RVV's cannot be in.
#define HWY_DISABLED_TARGETS                                                             \
    (HWY_SSSE3 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
// The scalar kernels emulate four lanes, since one lane cannot hold a complex sample.
// Highway distrusts that before GCC 12.3; this file is built without strict aliasing, and
// the tests check the result.
#define HWY_BROKEN_EMU128 0
#define HWY_COMPILE_ALL_ATTAINABLE

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/kernels.cc"
#include <hwy/foreach_target.h>

#include <hwy/cache_control.h>
#include <hwy/highway.h>

#include "kernels/vectors-inl.h"

#include "kernels/banded-inl.h"
#include "kernels/bank-inl.h"
#include "kernels/dot-inl.h"
#include "kernels/fft-inl.h"
#include "kernels/fractional-inl.h"
#include "kernels/halfband-inl.h"
#include "kernels/integers-inl.h"
#include "kernels/mirror-inl.h"
#include "kernels/products-inl.h"

namespace gr::multirate::core::kernels::HWY_NAMESPACE {

template <size_t Width>
constexpr sample_kernels of_width{ dot<Width, 1>,
                                   dot<Width, 2>,
                                   decimate_sharing<Width, 1, true>,
                                   banded<Width>,
                                   halfband_decimate<Width>,
                                   halfband_interpolate<Width>,
                                   fractional<Width>,
                                   mix<Width, 2>,
                                   mirror_split<Width>,
                                   mirror_merge<Width> };

constexpr kernel_set all{ "",
                          lanes,
                          of_width<1>,
                          of_width<2>,
                          mix<2, 1>,
                          product,
                          fold,
                          spread,
                          transform,
                          to_floats<std::int16_t>,
                          to_floats<std::int8_t>,
                          to_floats<std::uint8_t> };

} // namespace gr::multirate::core::kernels::HWY_NAMESPACE

#if HWY_ONCE
namespace gr::multirate::core {
namespace kernels {

const std::vector<kernel_set>& available()
{
    static const std::vector<kernel_set> sets = [] {
        std::vector<kernel_set> found;
        const auto offer = [&](const char* name, const kernel_set* set, bool supported) {
            if (set && supported) {
                found.push_back(*set);
                found.back().name = name;
            }
        };
        const std::int64_t cpu = hwy::SupportedTargets();
        offer("avx512", HWY_CHOOSE_AVX3(all), cpu & HWY_AVX3);
        offer("avx2", HWY_CHOOSE_AVX2(all), cpu & HWY_AVX2);
        offer("sse4", HWY_CHOOSE_SSE4(all), cpu & HWY_SSE4);
        offer("neon", HWY_CHOOSE_NEON(all), cpu & HWY_NEON);
        offer("scalar", HWY_CHOOSE_FALLBACK(all), true);
        return found;
    }();
    return sets;
}

const kernel_set& selected()
{
    static const kernel_set& chosen = []() -> const kernel_set& {
        const char* wanted = std::getenv("MULTIRATE_KERNELS");
        if (!wanted || !*wanted)
            return available().front();
        std::string names;
        for (const kernel_set& set : available()) {
            if (std::strcmp(set.name, wanted) == 0)
                return set;
            names += std::string(names.empty() ? "" : ", ") + set.name;
        }
        throw std::invalid_argument(std::string("MULTIRATE_KERNELS is '") + wanted +
                                    "'; this CPU can run " + names);
    }();
    return chosen;
}

} // namespace kernels

std::vector<std::string> instruction_sets()
{
    std::vector<std::string> names;
    for (const kernels::kernel_set& set : kernels::available())
        names.emplace_back(set.name);
    return names;
}

std::string instruction_set() { return kernels::selected().name; }

} // namespace gr::multirate::core
#endif

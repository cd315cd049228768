// SPDX-License-Identifier: GPL-3.0-or-later
#include "support.h"

#include "stages/chain.h"
#include "stages/qmf_tree.h"

namespace gr::multirate::core::test {

TEST(a_mirror_split_and_merge_are_their_sums_on_every_instruction_set)
{
    using direction = qmf_tree_stage::direction;
    for (const kernel_set& kernels : kernels::available()) {
        for (const sample_format format : { sample_format::f32, sample_format::cf32 }) {
            const size_t width = width_of(format);
            const std::vector<float> low = noise(2 * pick(1, 20));
            const std::vector<float> input = noise(2 * width * pick(2000, 3000));
            context = std::string(kernels.name) + " " + name_of(format);
            const auto through = [&](direction way) {
                std::vector<std::unique_ptr<stage>> stages;
                stages.push_back(std::make_unique<qmf_tree_stage>(
                    kernels, width, qmf_layout{ { low }, { { 1, 0 }, { 1, 0 } } }, way));
                chain tree(format, std::move(stages));
                std::vector<float> output(input.size());
                for (size_t read = 0, written = 0; written < output.size();) {
                    const auto done = tree.process(
                        input.data() + read,
                        std::min(pick(0, 1500), (input.size() - read) / tree.in_width()),
                        &output[written],
                        pick(0, 1500));
                    read += done.consumed * tree.in_width();
                    written += done.produced * tree.out_width();
                }
                return output;
            };

            std::vector<double> split(input.size());
            std::vector<double> merged(input.size());
            const size_t last = low.size() - 1;
            const double gain = qmf_tree_stage::synthesis_gain(low);
            for (size_t i = 0; i < input.size(); ++i) {
                const size_t band = i / width % 2;
                // Of the pair that this frame goes with.
                const size_t start = i - band * width;
                const auto tap = [&](size_t n) {
                    return band == 0 ? low[n] : low[last - n] * (n % 2 == 0 ? 1.0 : -1.0);
                };
                for (size_t n = 0; n <= last; ++n) {
                    split[i] +=
                        n * width <= start ? tap(n) * input[start - n * width] : 0;
                    if (start + n * width < input.size())
                        merged[start + n * width] += gain * tap(last - n) * input[i];
                }
            }
            CHECK_AT_MOST(difference(through(direction::analysis), split), 5e-6);
            CHECK_AT_MOST(difference(through(direction::synthesis), merged),
                          5e-6 * std::max(gain, 1.0));
        }
    }
}

} // namespace gr::multirate::core::test

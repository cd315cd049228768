// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/threaded.h"

#include "stages/crew.h"

#include <algorithm>

namespace gr::multirate::core {
namespace {

constexpr size_t least_floats = 8192; // of output: a shorter piece is not worth a thread
constexpr size_t pieces_per_tile = 8; // of that size, for each thread

class threaded_stage final : public stage
{
public:
    threaded_stage(std::int64_t threads, const stage_maker& make)
        : stage({}), d_crew(threads)
    {
        while (d_copies.size() < d_crew.size())
            d_copies.push_back(make());
        d_shape = d_copies.front()->form();
        d_least = std::max(divide_up(least_floats, d_shape.out_width), d_shape.tail);
        d_least = divide_up(d_least, d_shape.batch) * d_shape.batch;
        d_shape.long_run =
            d_crew.size() *
            std::max(d_least, pieces_per_tile * least_floats / d_shape.out_width);
    }

    void run(const sample_view& input,
             sample_index first,
             size_t count,
             float* output) override
    {
        const size_t head = std::min(d_shape.head(first), count);
        const size_t pieces = std::min((count - head) / d_least, d_crew.size());
        if (pieces < 2) {
            d_copies.front()->run(input, first, count, output);
            return;
        }
        const size_t batches = (count - head) / d_shape.batch;
        const auto start = [&](size_t piece) {
            if (piece == 0 || piece == pieces)
                return piece == 0 ? 0 : count;
            return head + (batches * piece + pieces / 2) / pieces * d_shape.batch;
        };
        d_crew.run([&](size_t piece) {
            if (piece >= pieces)
                return;
            if (piece > 0)
                d_copies[piece]->restart();
            d_copies[piece]->run(input,
                                 first + static_cast<sample_index>(start(piece)),
                                 start(piece + 1) - start(piece),
                                 output + start(piece) * d_shape.out_width);
        });
        if (d_shape.tail == 0)
            return;
        for (size_t piece = 1; piece < pieces; ++piece)
            d_copies[piece - 1]->add_tail(output + start(piece) * d_shape.out_width);
        std::swap(d_copies.front(), d_copies[pieces - 1]); // it has the sums that go on
    }

    void restart() override { d_copies.front()->restart(); }

private:
    crew d_crew;
    std::vector<std::unique_ptr<stage>> d_copies;
    size_t d_least; ///< outputs in a piece
};

} // namespace

std::unique_ptr<stage> on_threads(std::int64_t threads, const stage_maker& make)
{
    return threads == 1 ? make() : std::make_unique<threaded_stage>(threads, make);
}

} // namespace gr::multirate::core

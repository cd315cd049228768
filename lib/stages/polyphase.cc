// SPDX-License-Identifier: GPL-3.0-or-later
#include "stages/polyphase.h"

#include <algorithm>
#include <numeric>

namespace gr::multirate::core {

fir fir::on_cache_lines(size_t width) const
{
    const size_t line = line_floats / width;
    fir moved = *this;
    if (timing.rate.up == 1 && timing.rate.down % line == 0 && timing.lag > 0) {
        const size_t zeros = modulo(timing.lag - 1, line);
        moved.timing.lag -= static_cast<std::int64_t>(zeros);
        moved.taps.insert(moved.taps.begin(), zeros, 0.0f);
        moved.imaginary_taps.insert(
            moved.imaginary_taps.begin(), is_complex() ? zeros : 0, 0.0f);
    }
    return moved;
}

dot_stage::dot_stage(const kernel_set& kernels, size_t width, const fir& filter)
    : stage({ filter.timing, width, filter.is_complex() ? complex_width : width }),
      d_lanes(kernels.lanes),
      d_form(cost::best_dot(
          filter.timing.rate, filter.taps.size(), filter.is_complex(), d_lanes / width)),
      d_kernel(filter.is_complex() ? kernels.for_width(width).dot_complex_taps
                                   : kernels.for_width(width).dot)
{
    const ratio rate = filter.timing.rate;
    const size_t periods = d_form.groups * d_form.shared;
    d_table.resize(rate.up * periods * d_form.vectors * d_lanes *
                   (filter.is_complex() ? 2 : 1));
    // Rows are padded at their old end, so that no output reads past its newest input.
    d_shape.span = (periods - 1) * rate.down + d_form.vectors * d_lanes / width;
    d_shape.batch = kernels::accumulators;
    load(filter);
}

void dot_stage::load(const fir& filter)
{
    const ratio rate = d_shape.timing.rate;
    const size_t width = d_shape.in_width;
    const size_t parts = filter.is_complex() ? 2 : 1;
    const auto [shared, groups, vectors, cycles] = d_form;
    const size_t period_taps = shared > 1 ? rate.down : d_shape.span;
    for (size_t n = 0; n < filter.taps.size(); ++n) {
        const size_t age = n / rate.up;
        const size_t period = groups * shared - 1 - age / period_taps;
        const size_t at = vectors * d_lanes - (age % period_taps + 1) * width;
        // A phase or a group, never both.
        const size_t row = n % rate.up + period / shared;
        const size_t vector = (row * vectors + at / d_lanes) * shared + period % shared;
        float* tap = &d_table[vector * parts * d_lanes + at % d_lanes];
        std::fill_n(tap, width, filter.taps[n]);
        if (filter.is_complex())
            std::fill_n(tap + d_lanes, width, filter.imaginary_taps[n]);
    }
}

void dot_stage::run(const sample_view& input,
                    sample_index first,
                    size_t count,
                    float* output)
{
    const ratio rate = d_shape.timing.rate;
    const auto [newest, phase] = d_shape.timing.locate(first);
    d_kernel({ input.window(newest, d_shape.span),
               output,
               count,
               d_table.data(),
               d_form.vectors,
               rate.up,
               rate.down,
               phase,
               d_form.shared,
               d_form.groups });
}

packed_stage::packed_stage(const kernel_set& kernels, size_t width, const fir& filter)
    : stage({ filter.timing, width, width }), d_edges(kernels, width, filter),
      d_kernel(kernels.for_width(width).dot_packed),
      d_form(cost::best_packed(
          filter.timing.rate, filter.taps.size(), kernels.lanes / width)),
      d_window(d_form.groups * d_form.shared * kernels.lanes / width),
      d_table(d_form.groups * d_form.shared * d_form.vectors * kernels.lanes)
{
    const size_t down = filter.timing.rate.down;
    const auto [shared, groups, columns, cycles] = d_form;
    d_shape.span = std::max(d_window, d_edges.form().span);
    d_shape.batch = kernels::accumulators * columns;
    for (size_t age = 0; age < filter.taps.size(); ++age) {
        const size_t from_oldest = d_window - 1 - age;
        const size_t period = from_oldest / down;
        const size_t vector =
            (period / columns / shared * columns + period % columns) * shared +
            period / columns % shared;
        for (size_t copy = 0; copy < columns; ++copy)
            std::fill_n(&d_table[vector * kernels.lanes +
                                 (copy * down + from_oldest % down) * width],
                        width,
                        filter.taps[age]);
    }
}

void packed_stage::run(const sample_view& input,
                       sample_index first,
                       size_t count,
                       float* output)
{
    output_range range(first, count, output, d_shape.out_width);
    const size_t rows = count / d_form.vectors;
    d_kernel({ input.window(d_shape.timing.locate(first).newest, d_window),
               output,
               rows,
               d_table.data(),
               d_form.vectors,
               1,
               d_shape.timing.rate.down,
               0,
               d_form.shared,
               d_form.groups });
    range.advance(rows * d_form.vectors);
    range.delegate(d_edges, input, range.count);
}

banded_stage::banded_stage(const kernel_set& kernels, size_t width, const fir& filter)
    : stage({ filter.timing, width, width }), d_edges(kernels, width, filter),
      d_kernel(kernels.for_width(width).banded), d_lanes(kernels.lanes),
      d_vector_outputs(d_lanes / width)
{
    const ratio rate = filter.timing.rate;
    const size_t period_outputs = std::lcm<size_t>(rate.up, d_vector_outputs);
    d_period_inputs = period_outputs / rate.up * rate.down;
    d_phases.resize(period_outputs / d_vector_outputs);
    d_shape.batch = kernels::accumulators * period_outputs;
    d_shape.alignment = rate.up / d_phases.size();
    d_window = widest_window(filter);
    d_shape.span = std::max(d_window, d_edges.form().span);
    fill_table(filter);
}

/// The most inputs that a vector of outputs reads.
size_t banded_stage::widest_window(const fir& filter) const
{
    const ratio rate = d_shape.timing.rate;
    size_t widest = 1;
    for (size_t first = 0; first < rate.up; first += d_shape.alignment) {
        const size_t phase =
            d_shape.timing.locate(static_cast<sample_index>(first)).phase;
        const size_t later = (phase + (d_vector_outputs - 1) * rate.down) / rate.up;
        widest = std::max(widest,
                          later + (filter.taps.size() + rate.up - 1 - phase) / rate.up);
    }
    return widest;
}

void banded_stage::fill_table(const fir& filter)
{
    const timing& time = d_shape.timing;
    const size_t width = d_shape.in_width;
    const auto locate = [&](size_t output) {
        return time.locate(static_cast<sample_index>(output));
    };
    d_table.resize(d_phases.size() * d_window * d_lanes);
    for (size_t entry = 0; entry < d_phases.size(); ++entry) {
        const size_t first = entry * d_shape.alignment;
        const size_t last = first + d_vector_outputs - 1;
        const sample_index end = locate(last).newest;
        d_phases[entry] = { (last + 1) % time.rate.up / d_shape.alignment,
                            static_cast<size_t>(locate(last + d_vector_outputs).newest -
                                                end) };
        for (size_t lane = 0; lane < d_vector_outputs; ++lane) {
            const auto [newest, phase] = locate(first + lane);
            auto age = static_cast<size_t>(end - newest);
            for (size_t n = phase; n < filter.taps.size(); n += time.rate.up, ++age) {
                const size_t from_oldest = d_window - 1 - age;
                const size_t slot = from_oldest <= age ? 2 * from_oldest : 2 * age + 1;
                std::fill_n(&d_table[(entry * d_window + slot) * d_lanes + lane * width],
                            width,
                            filter.taps[n]);
            }
        }
    }
}

void banded_stage::run(const sample_view& input,
                       sample_index first,
                       size_t count,
                       float* output)
{
    output_range range(first, count, output, d_shape.out_width);
    range.delegate(d_edges, input, std::min(count, d_shape.head(first)));

    // Each phase sweeps the same inputs, so take no more at once than the cache holds.
    constexpr size_t sweep_outputs = 1024;
    const size_t sweep = divide_up(sweep_outputs, d_shape.batch) * d_shape.batch;
    while (range.count >= sweep)
        run_vectors(input, range, sweep / d_vector_outputs);

    // A pass takes as long for one row as for eight; under three, dot products are
    // faster.
    const size_t spare = range.count % d_shape.batch;
    const bool worth_a_pass = spare * kernels::accumulators >= 3 * d_shape.batch;
    run_vectors(
        input, range, (range.count - (worth_a_pass ? 0 : spare)) / d_vector_outputs);
    range.delegate(d_edges, input, range.count);
}

void banded_stage::run_vectors(const sample_view& input,
                               output_range& range,
                               size_t vectors) const
{
    if (vectors == 0)
        return;
    const size_t phases = d_phases.size();
    const sample_index last =
        range.first + static_cast<sample_index>(d_vector_outputs) - 1;
    const float* window = input.window(d_shape.timing.locate(last).newest, d_window);
    size_t entry = modulo(range.first, d_shape.timing.rate.up) / d_shape.alignment;
    const size_t whole_rows = vectors / phases;
    const size_t longer_phases = vectors % phases;
    for (size_t v = 0; v < std::min(vectors, phases); ++v) {
        d_kernel({ window,
                   d_period_inputs,
                   range.data + v * d_lanes,
                   phases * d_vector_outputs,
                   whole_rows + (v < longer_phases ? 1 : 0),
                   &d_table[entry * d_window * d_lanes],
                   d_window });
        window += d_phases[entry].advance * input.width;
        entry = d_phases[entry].next;
    }
    range.advance(vectors * d_vector_outputs);
}

std::unique_ptr<stage>
make_polyphase(const kernel_set& kernels, size_t width, const fir& filter)
{
    const ratio rate = filter.timing.rate;
    const size_t taps = filter.taps.size();
    const size_t per_vector = kernels.lanes / width;
    const double packed = cost::best_packed(rate, taps, per_vector).cycles;
    const double banded = cost::banded(rate, taps, per_vector);
    if (filter.is_complex() ||
        cost::best_dot(rate, taps, false, per_vector).cycles <= std::min(packed, banded))
        return std::make_unique<dot_stage>(kernels, width, filter);
    if (packed < banded)
        return std::make_unique<packed_stage>(kernels, width, filter);
    return std::make_unique<banded_stage>(kernels, width, filter);
}

} // namespace gr::multirate::core

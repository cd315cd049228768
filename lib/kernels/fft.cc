// SPDX-License-Identifier: GPL-3.0-or-later
#include "kernels/fft.h"

#include <gnuradio/multirate/core/fftw_lock.h>

#include <fftw3.h>

#include <algorithm>
#include <atomic>
#include <map>
#include <mutex>

namespace gr::multirate::core::kernels {
namespace {

// FFTW's planner is shared with other libraries, which know nothing of a lock of ours.
// Its own lock must be in place before any thread is planning, so it is set up on
// loading.
const bool planner_is_locked = [] {
    // GNU Radio rejects its saved wisdom if anything was planned before this call.
    fftwf_init_threads();
    fftw_make_planner_thread_safe();
    fftwf_make_planner_thread_safe();
    return true;
}();

std::mutex own_lock;
std::atomic<std::mutex*> planning_lock = &own_lock;

void destroy_plan(fftwf_plan plan)
{
    const std::lock_guard held(*planning_lock);
    fftwf_destroy_plan(plan);
}

// FFTW takes no const pointers, but leaves an out-of-place complex transform's input
// alone.
fftwf_complex* for_fftw(const std::complex<float>* samples)
{
    return reinterpret_cast<fftwf_complex*>(const_cast<std::complex<float>*>(samples));
}

std::shared_ptr<fftwf_plan_s> make_plan(std::size_t size,
                                        direction way,
                                        std::size_t rows,
                                        std::size_t input_stride,
                                        std::size_t output_stride)
{
    const complex_buffer input(rows * input_stride + size);
    const complex_buffer output(rows * output_stride + size);
    std::unique_lock held(*planning_lock);
    fftwf_plan_with_nthreads(1); // a stock block may have asked for more
    const auto length = static_cast<int>(size);
    const bool rows_stay_aligned = (input_stride | output_stride) % 2 == 0;
    fftwf_plan plan =
        fftwf_plan_many_dft(1,
                            &length,
                            static_cast<int>(rows),
                            for_fftw(input.data()),
                            nullptr,
                            1,
                            static_cast<int>(input_stride),
                            for_fftw(output.data()),
                            nullptr,
                            1,
                            static_cast<int>(output_stride),
                            way == direction::forward ? FFTW_FORWARD : FFTW_BACKWARD,
                            FFTW_ESTIMATE | (rows_stay_aligned ? 0 : FFTW_UNALIGNED));
    held.unlock();
    return { plan, destroy_plan };
}

/// The later passes, in order. Empty if the kernel cannot take the size.
std::vector<std::size_t> radices_for(std::size_t size)
{
    constexpr std::size_t columns = transform_job::columns;
    std::vector<std::size_t> radices;
    if (size % columns != 0 || size < columns * columns)
        return radices;
    std::size_t rest = size / columns;
    for (const std::size_t radix : { 8, 7, 5, 4, 3, 2 })
        for (; rest % radix == 0; rest /= radix)
            radices.push_back(radix);
    return rest == 1 ? radices : std::vector<std::size_t>();
}

std::complex<float> root(std::size_t n, std::size_t of)
{
    return std::complex<float>(
        std::polar(1.0, 2 * M_PI * static_cast<double>(n) / static_cast<double>(of)));
}

} // namespace

bool is_fast_size(std::size_t size) { return !radices_for(size).empty(); }

struct fft::tables {
    tables(std::size_t size, direction way, std::size_t per_vector) : size(size), way(way)
    {
        const std::size_t rows = size / transform_job::columns;
        for (std::size_t next = 0; next < rows; next += per_vector)
            for (std::size_t column = 1; column < transform_job::columns; ++column)
                for (std::size_t lane = 0; lane < per_vector; ++lane)
                    first.push_back(twiddle(
                        column * (std::min(next, rows - per_vector) + lane), size));
        for (const std::size_t radix : radices_for(size))
            add_pass(radix);
    }

    std::complex<float> twiddle(std::size_t n, std::size_t of) const
    {
        return way == direction::forward ? std::conj(root(n, of)) : root(n, of);
    }

    void add_pass(std::size_t radix)
    {
        const std::size_t length = places.size();
        std::vector<float>& table = later.emplace_back();
        for (std::size_t n = 0; n < radix; ++n)
            table.insert(table.end(), { root(n, radix).real(), root(n, radix).imag() });
        for (std::size_t row = 1; row < length; ++row) {
            for (std::size_t part = 1; part < radix; ++part) {
                const std::complex<float> w = twiddle(row * part, radix * length);
                table.insert(table.end(), { w.real(), -w.imag(), w.imag() });
            }
        }
        passes.push_back({ radix, length, table.data(), table.data() + 2 * radix });

        // Part n of this pass is the transform of every radix-th row, from row n on.
        std::vector<std::uint32_t> dealt;
        for (const std::uint32_t place : places)
            for (std::size_t part = 0; part < radix; ++part)
                dealt.push_back(static_cast<std::uint32_t>(
                    place + 2 * transform_job::columns * part * length));
        places = std::move(dealt);
    }

    /// A bank's many small transforms then share their place in the cache.
    static std::shared_ptr<const tables>
    shared(std::size_t size, direction way, std::size_t per_vector)
    {
        static std::mutex mutex;
        static std::map<std::tuple<std::size_t, direction, std::size_t>,
                        std::weak_ptr<const tables>>
            known;
        const std::lock_guard lock(mutex);
        std::weak_ptr<const tables>& entry = known[{ size, way, per_vector }];
        std::shared_ptr<const tables> found = entry.lock();
        if (!found)
            entry = found = std::make_shared<const tables>(size, way, per_vector);
        return found;
    }

    std::size_t size;
    direction way;
    complex_buffer first;
    std::vector<std::uint32_t> places{ 0 };
    std::vector<std::vector<float>> later;
    std::vector<transform_pass> passes;
};

fft::fft(const kernel_set& kernels, std::size_t size, direction way, batch many)
    : d_kernel(kernels.transform), d_batch(many)
{
    if (is_fast_size(size)) {
        d_tables = tables::shared(size, way, kernels.lanes / 2);
        return;
    }
    d_single = make_plan(size, way, 1, many.input_stride, many.output_stride);
    d_whole_batch =
        many.count == 1
            ? d_single
            : make_plan(size, way, many.count, many.input_stride, many.output_stride);
}

bool fft::can_use(const std::complex<float>* samples) const
{
    return d_tables || fftwf_alignment_of(*for_fftw(samples)) == 0;
}

void fft::operator()(const std::complex<float>* input,
                     std::complex<float>* output,
                     std::size_t count) const
{
    if (!d_tables && count == d_batch.count) {
        fftwf_execute_dft(d_whole_batch.get(), for_fftw(input), for_fftw(output));
        return;
    }
    // All the passes over one piece stay within the first cache.
    constexpr std::size_t piece_samples = 1024;
    const std::size_t piece =
        d_tables ? std::max<std::size_t>(piece_samples / d_tables->size, 1) : 1;
    for (std::size_t done = 0; done < count; done += piece) {
        const std::complex<float>* from = input + done * d_batch.input_stride;
        std::complex<float>* to = output + done * d_batch.output_stride;
        if (!d_tables)
            fftwf_execute_dft(d_single.get(), for_fftw(from), for_fftw(to));
        else
            d_kernel({ reinterpret_cast<const float*>(from),
                       d_batch.input_stride,
                       reinterpret_cast<float*>(to),
                       d_batch.output_stride,
                       std::min(piece, count - done),
                       d_tables->size,
                       d_tables->way == direction::forward,
                       reinterpret_cast<const float*>(d_tables->first.data()),
                       d_tables->places.data(),
                       d_tables->passes.data(),
                       d_tables->passes.size() });
    }
}

void transform(std::vector<std::complex<double>>& samples)
{
    auto* data = reinterpret_cast<fftw_complex*>(samples.data());
    fftw_plan plan = fftw_plan_dft_1d(
        static_cast<int>(samples.size()), data, data, FFTW_FORWARD, FFTW_ESTIMATE);
    fftw_execute(plan);
    fftw_destroy_plan(plan);
}

void real_transform(std::complex<double>* bins, std::size_t size)
{
    fftw_plan plan = fftw_plan_dft_r2c_1d(static_cast<int>(size),
                                          reinterpret_cast<double*>(bins),
                                          reinterpret_cast<fftw_complex*>(bins),
                                          FFTW_ESTIMATE);
    fftw_execute(plan);
    fftw_destroy_plan(plan);
}

} // namespace gr::multirate::core::kernels

void gr::multirate::core::plan_transforms_under(std::mutex& lock)
{
    kernels::planning_lock = &lock;
}

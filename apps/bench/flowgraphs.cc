// SPDX-License-Identifier: GPL-3.0-or-later
// Whole flowgraphs, with the buffers that a user gets without doing anything.
#include "peers.h"

#include <gnuradio/blocks/keep_one_in_n.h>
#include <gnuradio/blocks/null_sink.h>
#include <gnuradio/blocks/stream_to_streams.h>
#include <gnuradio/filter/fft_filter_ccf.h>
#include <gnuradio/filter/fir_filter_blk.h>
#include <gnuradio/filter/freq_xlating_fir_filter.h>
#include <gnuradio/filter/pfb_arb_resampler_ccf.h>
#include <gnuradio/filter/pfb_channelizer_ccf.h>
#include <gnuradio/high_res_timer.h>
#include <gnuradio/multirate/channel_bank.h>
#include <gnuradio/multirate/channelizer.h>
#include <gnuradio/multirate/ddc.h>
#include <gnuradio/multirate/decimator.h>
#include <gnuradio/multirate/resampler.h>
#include <gnuradio/prefs.h>
#include <gnuradio/top_block.h>

#include <chrono>
#include <cstdio>
#include <ctime>
#include <thread>

namespace bench {
namespace {

namespace ours = gr::multirate;
namespace stock = gr::filter;
using std::size_t;
using clock = std::chrono::steady_clock;

double seconds_since(clock::time_point start)
{
    return std::chrono::duration<double>(clock::now() - start).count();
}

/// Copies noise as a driver would, for a time. With a `rate`, it gives packets of a
/// millisecond when they are due.
class noise_source final : public gr::sync_block
{
public:
    noise_source(double seconds, size_t tag_spacing, double rate = 0)
        : gr::sync_block("noise",
                         gr::io_signature::make(0, 0, 0),
                         gr::io_signature::make(1, 1, sizeof(sample))),
          d_seconds(seconds), d_tag_spacing(tag_spacing), d_rate(rate)
    {
    }

    int work(int room,
             gr_vector_const_void_star& /*inputs*/,
             gr_vector_void_star& outputs) override
    {
        const std::uint64_t first = nitems_written(0);
        if (first == 0)
            began = clock::now();
        if (seconds_since(began) > d_seconds)
            return WORK_DONE;
        const size_t count = std::min<size_t>(
            room, d_rate > 0 ? static_cast<size_t>(d_rate / 1000) : SIZE_MAX);
        if (d_rate > 0)
            std::this_thread::sleep_until(
                began + std::chrono::duration<double>(static_cast<double>(first + count) /
                                                      d_rate));
        for (size_t done = 0; done < count; done += d_noise.size())
            std::copy_n(d_noise.data(),
                        std::min(d_noise.size(), count - done),
                        static_cast<sample*>(outputs[0]) + done);
        for (; d_tag_spacing > 0 && d_next_tag < first + count;
             d_next_tag += d_tag_spacing)
            add_item_tag(0, d_next_tag, d_key, pmt::PMT_T);
        return static_cast<int>(count);
    }

    clock::time_point began;

private:
    buffer d_noise = noise(4096);
    pmt::pmt_t d_key = pmt::mp("mark");
    double d_seconds;
    size_t d_tag_spacing;
    double d_rate;
    std::uint64_t d_next_tag = 0;
};

/// Notes how long after its time the first sample of each call comes.
class timing_sink final : public gr::sync_block
{
public:
    timing_sink(const noise_source& source, double rate)
        : gr::sync_block("timing",
                         gr::io_signature::make(1, 1, sizeof(sample)),
                         gr::io_signature::make(0, 0, 0)),
          d_source(source), d_rate(rate)
    {
    }

    int work(int count,
             gr_vector_const_void_star& /*inputs*/,
             gr_vector_void_star& /*outputs*/) override
    {
        waits.push_back(seconds_since(d_source.began) -
                        static_cast<double>(nitems_read(0)) / d_rate);
        return count;
    }

    std::vector<double> waits;

private:
    const noise_source& d_source;
    double d_rate;
};

using port = std::pair<gr::basic_block_sptr, int>;

/// Connects blocks behind a source, and returns their last outputs.
struct graph {
    std::string name;
    std::function<std::vector<port>(gr::top_block&, const gr::basic_block_sptr&)> build;
    size_t tag_spacing = 0;
};

port in_series(gr::top_block& flowgraph,
               gr::basic_block_sptr last,
               const std::vector<gr::basic_block_sptr>& blocks)
{
    for (const gr::basic_block_sptr& next : blocks)
        flowgraph.connect(std::exchange(last, next), 0, next, 0);
    return { last, 0 };
}

std::vector<port> ports_of(const gr::basic_block_sptr& block, int count)
{
    std::vector<port> ports(count, { block, 0 });
    for (int index = 0; index < count; ++index)
        ports[index].second = index;
    return ports;
}

graph chain(const std::string& name,
            const std::function<std::vector<gr::basic_block_sptr>()>& make,
            int outputs = 1)
{
    return { name, [=](gr::top_block& flowgraph, const gr::basic_block_sptr& source) {
                return ports_of(in_series(flowgraph, source, make()).first, outputs);
            } };
}

struct cost {
    double cpu = INFINITY; ///< seconds for each input
    double wall = INFINITY;
    double inside = INFINITY; ///< the last block's work(), if the scheduler is counting
};

cost cost_of(const graph& contender)
{
    const gr::top_block_sptr flowgraph = gr::make_top_block("bench");
    const auto source =
        gnuradio::make_block_sptr<noise_source>(0.15, contender.tag_spacing);
    const auto sink = gr::blocks::null_sink::make(sizeof(sample));
    int index = 0;
    const std::vector<port> ends = contender.build(*flowgraph, source);
    for (const auto& [block, output] : ends)
        flowgraph->connect(block, output, sink, index++);
    flowgraph->start();
    const std::clock_t before = std::clock();
    flowgraph->wait();
    const auto inputs = static_cast<double>(source->nitems_written(0));
    return { static_cast<double>(std::clock() - before) / CLOCKS_PER_SEC / inputs,
             seconds_since(source->began) / inputs,
             gr::cast_to_block_sptr(ends[0].first)->pc_work_time_total() /
                 static_cast<double>(gr::high_res_timer_tps()) / inputs };
}

/// The best of several turns each, taken in rotation.
std::vector<cost> costs_of(const std::vector<graph>& contenders, int rounds = 4)
{
    std::vector<cost> best(contenders.size());
    for (int round = 0; round < rounds; ++round) {
        for (size_t i = 0; i < best.size(); ++i) {
            const cost now = cost_of(contenders[i]);
            best[i] = { std::min(best[i].cpu, now.cpu),
                        std::min(best[i].wall, now.wall),
                        std::min(best[i].inside, now.inside) };
        }
    }
    return best;
}

void race(const report& table,
          const std::string& work,
          const graph& mine,
          const std::function<std::vector<graph>()>& peers,
          double target)
{
    if (!table.wants("flowgraph: " + work))
        return;
    std::vector<graph> all = peers();
    all.push_back(mine);
    const std::vector<cost> costs = costs_of(all);
    const auto peer = std::min_element(
        costs.begin(), costs.end() - 1, [](cost a, cost b) { return a.cpu < b.cpu; });
    const double quickest =
        std::min_element(costs.begin(), costs.end() - 1, [](cost a, cost b) {
            return a.wall < b.wall;
        })->wall;
    std::printf("flowgraph: %-22s %6.2f ns of CPU, %5.1fx; %5.0f MS/s, %5.1fx; target "
                "%.0fx  %s\n",
                work.c_str(),
                1e9 * costs.back().cpu,
                peer->cpu / costs.back().cpu,
                1e-6 / costs.back().wall,
                quickest / costs.back().wall,
                target,
                all[peer - costs.begin()].name.c_str());
    std::fflush(stdout);
}

/// A direct filter down to a few times the output rate, and then a sharp one, for each
/// way that is likely to be best.
std::vector<graph> stock_decimators(const conversion& work,
                                    const std::vector<unsigned>& sharp_factors,
                                    const std::vector<double>& tunings = {})
{
    std::vector<graph> graphs;
    for (const unsigned sharp : sharp_factors) {
        const auto rough = static_cast<int>(std::lround(1 / work.ratio() / sharp));
        const std::vector<float> first =
            lowpass(work, work.in_rate, work.out_rate * sharp - work.stopband(), 0.5);
        const std::vector<float> second =
            lowpass(work, work.out_rate * sharp, work.stopband(), 0.5);
        for (const bool by_fft : { false, true })
            graphs.push_back(
                { "FIR " + std::to_string(rough) + (by_fft ? ", FFT " : ", FIR ") +
                      std::to_string(sharp),
                  [=](gr::top_block& flowgraph, const gr::basic_block_sptr& source) {
                      std::vector<port> ends;
                      for (size_t n = 0; n < std::max<size_t>(tunings.size(), 1); ++n)
                          ends.push_back(in_series(
                              flowgraph,
                              source,
                              { tunings.empty()
                                    ? gr::basic_block_sptr(
                                          stock::fir_filter_ccf::make(rough, first))
                                    : stock::freq_xlating_fir_filter_ccf::make(
                                          rough, first, tunings[n], work.in_rate),
                                by_fft ? gr::basic_block_sptr(stock::fft_filter_ccf::make(
                                             static_cast<int>(sharp), second))
                                       : stock::fir_filter_ccf::make(
                                             static_cast<int>(sharp), second) }));
                      return ends;
                  } });
    }
    return graphs;
}

graph stock_channelizer(int channels, const gr::multirate::spec& wanted)
{
    const std::vector<float> prototype =
        lowpass({ 1.0 * channels, 2, wanted }, channels, *wanted.stopband, 1);
    return { "polyphase channelizer",
             [=](gr::top_block& flowgraph, const gr::basic_block_sptr& source) {
                 const auto branches =
                     gr::blocks::stream_to_streams::make(sizeof(sample), channels);
                 const auto bank =
                     stock::pfb_channelizer_ccf::make(channels, prototype, 2);
                 flowgraph.connect(source, 0, branches, 0);
                 for (int index = 0; index < channels; ++index)
                     flowgraph.connect(branches, index, bank, index);
                 return ports_of(bank, channels);
             } };
}

void show_tag_cost(const report& table)
{
    if (!table.wants("flowgraph: tags"))
        return;
    using blocks = std::vector<gr::basic_block_sptr>;
    std::vector<graph> graphs;
    for (const graph& plain :
         { chain("GNU Radio's own, in keep_one_in_n",
                 [] {
                     return blocks{ gr::blocks::keep_one_in_n::make(sizeof(sample),
                                                                    200) };
                 }),
           chain("ratio 0.7133712345",
                 [] { return blocks{ ours::resampler_cc::make(10e6, 7133712.345) }; }),
           chain("DDC",
                 [] { return blocks{ ours::ddc_cc::make(10e6, 50e3, 1234567) }; }) })
        graphs.insert(graphs.end(), { plain, { "", plain.build, 1000 } });
    gr::prefs::singleton()->set_bool("PerfCounters", "on", true);
    const std::vector<cost> costs = costs_of(graphs, 8);
    gr::prefs::singleton()->set_bool("PerfCounters", "on", false);
    std::printf("%-36s %22s %22s\n",
                "a tag every 1000 samples (target 20%)",
                "in the block",
                "in the flowgraph");
    for (size_t i = 0; i < costs.size(); i += 2) {
        std::printf("  %-35s", graphs[i].name.c_str());
        for (const auto part : { &cost::inside, &cost::cpu })
            std::printf(" %6.0f ns each, %4.0f%%",
                        1e12 * (costs[i + 1].*part - costs[i].*part),
                        100 * (costs[i + 1].*part / costs[i].*part - 1));
        std::printf("\n");
    }
}

void show_latency(const report& table, double in_rate, double out_rate)
{
    if (!table.wants("flowgraph: latency"))
        return;
    const gr::top_block_sptr flowgraph = gr::make_top_block("bench");
    const auto source = gnuradio::make_block_sptr<noise_source>(0.5, 0, in_rate);
    const auto block = ours::resampler_cc::make(in_rate, out_rate);
    const auto sink = gnuradio::make_block_sptr<timing_sink>(*source, out_rate);
    in_series(*flowgraph, source, { block, sink });
    flowgraph->run();
    std::sort(sink->waits.begin(), sink->waits.end());
    std::printf("latency from %.0f to %.0f S/s, in packets of 1 ms: median %.2f ms, of "
                "which the filters take %.2f\n",
                in_rate,
                out_rate,
                1e3 * sink->waits[sink->waits.size() / 2],
                1e3 * block->latency());
}

} // namespace

void race_flowgraphs(const report& table)
{
    using blocks = std::vector<gr::basic_block_sptr>;
    race(
        table,
        "decimate by 64",
        chain("", [] { return blocks{ ours::decimator_cc::make(10e6, 64) }; }),
        [] {
            return stock_decimators({ 64, 1 }, { 2, 4 });
        },
        3);
    race(
        table,
        "DDC",
        chain("", [] { return blocks{ ours::ddc_cc::make(10e6, 50e3, 1234567) }; }),
        [] {
            return stock_decimators({ 10e6, 50e3 }, { 2, 4 }, { 1234567 });
        },
        3);

    const conversion odd{ 10e6, 7133712.345 };
    race(
        table,
        "ratio 0.7133712345",
        chain("",
              [=] {
                  return blocks{ ours::resampler_cc::make(odd.in_rate, odd.out_rate) };
              }),
        [=] {
            const std::vector<float> taps =
                lowpass(odd, 32 * odd.in_rate, odd.stopband(), 1);
            return std::vector{ chain("arbitrary resampler", [=] {
                return blocks{ stock::pfb_arb_resampler_ccf::make(
                    static_cast<float>(odd.ratio()), taps, 32) };
            }) };
        },
        3);

    race(
        table,
        "64 channels",
        chain(
            "",
            [] {
                return blocks{ ours::channelizer_cc::make(
                    6.4e6, 64, 32, { 30e3, 70e3 }) };
            },
            64),
        [] {
            return std::vector{ stock_channelizer(64, { 0.3, 0.7 }) };
        },
        5);

    std::vector<ours::channel> channels;
    std::vector<double> centres;
    for (int n = 1; n <= 40; ++n) {
        centres.push_back(8e6 * (std::fmod(0.6180339887 * n, 1.0) - 0.5));
        channels.push_back({ centres.back(), 25e3 });
    }
    race(
        table,
        "40 free channels",
        chain(
            "", [=] { return blocks{ ours::channel_bank_cc::make(8e6, channels) }; }, 40),
        [=] {
            return stock_decimators({ 8e6, 25e3 }, { 5 }, centres);
        },
        5);

    show_tag_cost(table);
    show_latency(table, 48e3, 8e3);
    show_latency(table, 2.4e6, 48e3);
}

} // namespace bench

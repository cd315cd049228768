// SPDX-License-Identifier: GPL-3.0-or-later
// Setters on other threads while blocks stream. Any build checks that all outputs arrive,
// and `./run sanitize thread` that nothing races.
#include <gnuradio/blocks/null_sink.h>
#include <gnuradio/blocks/null_source.h>
#include <gnuradio/multirate/channel_bank.h>
#include <gnuradio/multirate/clock_bridge.h>
#include <gnuradio/multirate/ddc.h>
#include <gnuradio/multirate/fir_decimator.h>
#include <gnuradio/multirate/ssb.h>
#include <gnuradio/multirate/stft.h>
#include <gnuradio/multirate/variable_resampler.h>
#include <gnuradio/top_block.h>

#include <cppunit/TestFixture.h>
#include <cppunit/extensions/HelperMacros.h>

#include <future>
#include <thread>

namespace gr::multirate::test {
namespace {

/// Runs each of `changes` on a thread of its own, 200 times, and requires that the block
/// streams on.
void stream_during(const gr::block_sptr& block,
                   const std::vector<std::function<void(int)>>& changes)
{
    const gr::top_block_sptr flowgraph = gr::make_top_block("test");
    flowgraph->connect(
        gr::blocks::null_source::make(block->input_signature()->sizeof_stream_item(0)),
        0,
        block,
        0);
    const auto sink =
        gr::blocks::null_sink::make(block->output_signature()->sizeof_stream_item(0));
    flowgraph->connect(block, 0, sink, 0);
    flowgraph->start();
    std::vector<std::future<void>> threads;
    threads.reserve(changes.size());
    for (const auto& change : changes)
        threads.push_back(std::async(std::launch::async, [&] {
            for (int round = 0; round < 200; ++round) {
                change(round);
                std::this_thread::sleep_for(std::chrono::microseconds(200));
            }
        }));
    for (std::future<void>& thread : threads)
        thread.get();
    flowgraph->stop();
    flowgraph->wait();
    CPPUNIT_ASSERT(sink->nitems_read(0) > 0);
}

void post(const gr::block_sptr& block, const char* key, double value)
{
    block->_post(pmt::mp("cmd"), pmt::cons(pmt::mp(key), pmt::from_double(value)));
}

} // namespace

class threads : public CppUnit::TestFixture
{
};

CPPUNIT_TEST_FIXTURE(threads, a_ddc_takes_everything_at_once)
{
    const auto block = ddc_cc::make(1e6, 1e5, 0);
    stream_during(block,
                  { [&](int round) { block->set_center_freq(100.0 * round); },
                    [&](int round) { block->set_ramp(round % 3); },
                    [&](int round) { block->set_ratio(round % 2 ? 0.1 : 0.25); },
                    [&](int round) { post(block, "attenuation_db", 60 + round % 3); },
                    [&](int) {
                        CPPUNIT_ASSERT(block->plan().in_rate == 1e6 &&
                                       block->latency() > 0 && block->center_freq() >= 0);
                    },
                    [&](int round) { block->set_tag_options({ round % 2 == 0 }); } });
}

CPPUNIT_TEST_FIXTURE(threads, the_other_blocks_take_their_setters)
{
    const auto fir = fir_decimator_ccf::make(4, { 1 });
    stream_during(
        fir,
        { [&](int round) { fir->set_taps(std::vector<float>(1 + 40 * round, 1)); },
          [&](int) { CPPUNIT_ASSERT(fir->delay() >= 0); } });
    const auto variable = variable_resampler_ff::make(48e3, 1, 0.5, 2);
    stream_during(variable,
                  { [&](int round) { variable->slew_to(round % 2 ? 0.5 : 2, 1); },
                    [&](int) { CPPUNIT_ASSERT(variable->ratio() > 0.49); } });
    const auto bridge = clock_bridge_ff::make(48e3, 48e3);
    stream_during(bridge, { [&](int) {
                      CPPUNIT_ASSERT(std::abs(bridge->offset_ppm()) < 1001 &&
                                     bridge->level() >= 0);
                  } });
    const auto ssb = ssb_demodulator_cf::make(48e3, 6, 0);
    stream_during(ssb,
                  { [&](int round) { ssb->set_carrier_freq(round); },
                    [&](int round) { ssb->set_sideband(round % 2 ? "usb" : "lsb"); } });
    const auto frames = stft_analysis_cc::make(64, 16, core::stft_window("hann", 64));
    stream_during(frames, { [&](int round) {
                      frames->set_gains(
                          std::vector<gr_complex>(64, static_cast<float>(round)));
                  } });
    const auto bank = channel_bank_cc::make(1e6, { { 0, 1e4 } });
    stream_during(
        bank,
        { [&](int round) { bank->set_center_freq(0, round); },
          [&](int round) { bank->set_center_freq(0, round, { 100000 + 1000 * round }); },
          [&](int round) {
              bank->set_channels({ channel{ 0, round % 2 ? 1e4 : 2e4 } });
          } });
}

CPPUNIT_TEST_FIXTURE(threads, a_bank_takes_timed_commands_beside_its_setters)
{
    const auto bank = channel_bank_cc::make(1e6, { { 0, 1e4 } });
    const auto replace = [&](int round) {
        pmt::pmt_t fields = pmt::make_dict();
        const auto set = [&](const char* key, const pmt::pmt_t& value) {
            fields = pmt::dict_add(fields, pmt::mp(key), value);
        };
        set("sample", pmt::from_long(100000L + 10000L * round));
        set("port", pmt::from_long(0));
        set("action", pmt::mp("remove"));
        bank->_post(pmt::mp("cmd"), fields);
        set("action", pmt::mp("add"));
        set("center_freq", pmt::from_double(round));
        set("rate", pmt::from_double(1e4));
        bank->_post(pmt::mp("cmd"), fields);
    };
    stream_during(
        bank, { replace, [&](int) { CPPUNIT_ASSERT(bank->channels().size() == 1); } });
}

} // namespace gr::multirate::test

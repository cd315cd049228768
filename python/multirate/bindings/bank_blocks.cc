// SPDX-License-Identifier: GPL-3.0-or-later
#include "bank_arguments.h"
#include "blocks.h"

#include <gnuradio/multirate/channel_bank.h>
#include <gnuradio/multirate/channel_combiner.h>
#include <gnuradio/multirate/channelizer.h>
#include <gnuradio/multirate/synthesizer.h>

namespace gr::multirate::python {
namespace {

template <class Block, class Base>
void bind_uniform_block(py::module_& module, const char* name, const std::string& help)
{
    const std::string whole_help =
        help + "\n\nThere is a port for each selected channel, or with vector=True one "
               "for whole frames.";
    bind_uniform<bool>(bank_class<Block, Base>(module, name, whole_help.c_str()),
                       maker<Block>,
                       "vector"_a = false);
}

template <class Block>
void bind_free_block(py::module_& module, const char* name, const std::string& help)
{
    const std::string whole_help = help + R"(

Channels occupy `ports` ports, by default one each, and can change while it runs. max_latency
bounds the blocks, and lookback is the input that a channel_bank keeps; both are in seconds.
`threads` share the channels.)";
    const py::call_guard<py::gil_scoped_release> released;
    py::class_<Block, gr::block, std::shared_ptr<Block>> bound(
        module, name, whole_help.c_str(), py::multiple_inheritance());
    bind_tag_options(bound);
    bound
        .def(py::init([](double samp_rate,
                         const std::vector<channel>& channels,
                         std::optional<double> ports,
                         std::optional<double> max_latency,
                         double lookback,
                         double threads) {
                 return make<Block>(samp_rate,
                                    channels,
                                    core::free_bank_options{ whole("ports", ports),
                                                             max_latency,
                                                             lookback,
                                                             whole("threads", threads) });
             }),
             "samp_rate"_a,
             "channels"_a,
             py::kw_only(),
             "ports"_a = py::none(),
             "max_latency"_a = py::none(),
             "lookback"_a = 0.0,
             "threads"_a = 1)
        .def("add_channel",
             &Block::add_channel,
             "channel"_a,
             "port"_a = py::none(),
             "lookback"_a = py::none(),
             released,
             add_help)
        .def(
            "set_center_freq",
            [](Block& self,
               std::int64_t port,
               double center_freq,
               const py::object& sample,
               const py::object& time) {
                const moment when = static_cast<const moment&>(
                    command_from(py::dict("sample"_a = sample, "time"_a = time)));
                without_gil([&] { self.set_center_freq(port, center_freq, when); });
            },
            "port"_a,
            "center_freq"_a,
            py::kw_only(),
            "sample"_a = py::none(),
            "time"_a = py::none(),
            (std::string(retune_help) +
             "\n\n`sample` or `time` names a place in the wideband stream.")
                .c_str())
        .def("remove_channel", &Block::remove_channel, "port"_a, released, remove_help)
        .def("set_channels",
             &Block::set_channels,
             "channels"_a,
             released,
             "Retunes, replaces, adds and removes, so that the ports have these "
             "channels; None is idle.")
        .def("channels", &Block::channels, released, channels_help)
        .def(
            "delay",
            [](const Block&, std::int64_t) { return int_if_whole(Block::delay()); },
            "port"_a = 0,
            aligned_help)
        .def("latency", &Block::latency, released, bank_latency_help)
        .def("plan", &Block::plan, "port"_a = 0, released, plan_help);
}

} // namespace

void bind_bank_blocks(py::module_& module)
{
    bind_uniform_block<channelizer_cc, gr::sync_decimator>(
        module,
        "channelizer_cc",
        "Splits a stream into equally spaced channels, each equal to a ddc.");
    bind_uniform_block<channelizer_fc, gr::sync_decimator>(
        module, "channelizer_fc", "A channelizer_cc for real input.");
    bind_uniform_block<synthesizer_cc, gr::sync_interpolator>(
        module, "synthesizer_cc", "Joins equally spaced channels into one stream.");
    bind_free_block<channel_bank_cc>(
        module,
        "channel_bank_cc",
        "Cuts channels of any centre and rate out of a wideband stream.");
    bind_free_block<channel_bank_fc>(
        module, "channel_bank_fc", "A channel_bank_cc for real input.");
    bind_free_block<channel_combiner_cc>(
        module,
        "channel_combiner_cc",
        "Adds channels of any centre and rate into one wideband stream.");
}

} // namespace gr::multirate::python

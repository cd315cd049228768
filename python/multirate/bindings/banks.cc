// SPDX-License-Identifier: GPL-3.0-or-later
#include "bank_arguments.h"
#include "core_module.h"
#include "streams.h"

namespace gr::multirate::python {
namespace {

using core::channel;
using core::channel_bank;
using core::channel_combiner;
using core::free_bank;
using sample = std::complex<float>;
using optional_port = std::optional<std::int64_t>;

void bind_uniform_banks(py::module_& module)
{
    using core::bank_options;
    const py::class_<core::uniform_bank, core::converter> base(
        module,
        "uniform_bank",
        "A bank of equally spaced channels, whose narrow side is an array [frame, "
        "channel].");
    bind_uniform<const py::object&, bool>(
        py::class_<core::channelizer, core::uniform_bank>(
            module,
            "channelizer",
            "Splits a stream into channels, each equal to a ddc. dtype is as for a ddc."),
        [](double samp_rate,
           std::int64_t channels,
           std::int64_t decimation,
           const core::spec& wanted,
           const bank_options& options,
           const py::object& dtype,
           bool align) {
            return aligned(build<core::channelizer>(samp_rate,
                                                    channels,
                                                    decimation,
                                                    wanted,
                                                    options,
                                                    format_from(dtype, true)),
                           align);
        },
        default_dtype(),
        "align"_a = false);
    bind_uniform(
        py::class_<core::synthesizer, core::uniform_bank>(
            module,
            "synthesizer",
            "Joins channels into one stream: the sum of a duc for each."),
        [](const auto&... arguments) { return build<core::synthesizer>(arguments...); });
}

void bind_channel(py::module_& module)
{
    const auto fields = [](const channel& self) {
        return py::make_tuple(self.center_freq, self.rate, self.spec);
    };
    const auto from_fields = [](const py::tuple& values) {
        return py::type::of<channel>()(*values).cast<channel>();
    };
    py::class_<channel>(module,
                        "channel",
                        "One free channel: its centre and rate in Hz, and its spec. A "
                        "tuple of them also serves.")
        .def(py::init([](double center_freq, double rate, const optional_spec& wanted) {
                 return channel{ center_freq, rate, or_default(wanted) };
             }),
             "center_freq"_a,
             "rate"_a,
             "spec"_a = py::none())
        .def(py::init([=](const py::tuple& values) {
                 if (values.size() < 2)
                     refuse("a channel",
                            values,
                            "(center_freq, rate) or (center_freq, rate, spec)");
                 return from_fields(values);
             }),
             "fields"_a)
        .def_readwrite("center_freq", &channel::center_freq)
        .def_readwrite("rate", &channel::rate)
        .def_readwrite("spec", &channel::spec)
        .def(
            "__eq__",
            [=](const channel& self, const channel& other) {
                return fields(self).equal(fields(other));
            },
            py::is_operator())
        .def("__repr__",
             [=](const channel& self) {
                 return py::str("channel{!r}").format(fields(self));
             })
        .def(py::pickle(fields, from_fields));
    py::implicitly_convertible<py::tuple, channel>();
}

template <class Bank, class... Port>
py::array take_all(Bank& bank, std::size_t count, Port... port)
{
    py::array_t<sample> samples(static_cast<py::ssize_t>(count));
    bank.read(port..., samples.mutable_data(), count);
    return std::move(samples);
}

py::list take_channels(channel_bank& bank)
{
    py::list outputs;
    for (std::int64_t port = 0; port < static_cast<std::int64_t>(bank.ports()); ++port)
        outputs.append(take_all(bank, bank.available(port), port));
    return outputs;
}

py::array combine(channel_combiner& combiner, const py::sequence& pieces)
{
    std::vector<contiguous<sample>> inputs;
    for (std::size_t port = 0; port < pieces.size(); ++port)
        inputs.push_back(
            numbers<sample>("x[" + std::to_string(port) + "]", pieces[port]));
    const auto held = lock(combiner);
    if (inputs.size() != combiner.ports())
        refuse("the length of x",
               py::int_(inputs.size()),
               std::to_string(combiner.ports()) + ", an array for each port");
    for (std::size_t port = 0; port < inputs.size(); ++port)
        combiner.write(
            static_cast<std::int64_t>(port), inputs[port].data(), inputs[port].size());
    return take_all(combiner, without_gil([&] { return combiner.available(); }));
}

void bind_free_verbs(py::module_& module)
{
    py::class_<free_bank>(
        module,
        "free_bank",
        "A bank of channels with any centres and rates, all aligned on one time base.")
        .def(
            "set_center_freq",
            [](free_bank& self, std::int64_t port, double center_freq) {
                const auto held = lock(self);
                self.set_center_freq(port, center_freq);
            },
            "port"_a,
            "center_freq"_a,
            retune_help)
        .def("remove_channel", locked(&free_bank::remove_channel), "port"_a, remove_help)
        .def(
            "channels",
            [](free_bank& self) {
                const auto held = lock(self);
                return self.channels();
            },
            channels_help)
        .def("start_index",
             locked(&free_bank::start_index),
             "port"_a,
             "The first sample of this port's channel is at time start_index / rate.")
        .def("interpolation",
             locked(&free_bank::interpolation),
             "port"_a,
             "The numerator of the channel's rate / samp_rate.")
        .def("decimation",
             locked(&free_bank::decimation),
             "port"_a,
             "The denominator of the channel's rate / samp_rate.")
        .def(
            "delay",
            [](const free_bank&, std::int64_t) {
                return int_if_whole(free_bank::delay());
            },
            "port"_a = 0,
            aligned_help)
        .def("latency", locked(&free_bank::latency), bank_latency_help)
        .def("plan", locked(&free_bank::plan), "port"_a = 0, plan_help)
        .def("reset", locked(&free_bank::reset), "Starts a new stream.")
        .def("seek",
             &seek<free_bank>,
             "position"_a,
             "Continues at this wideband sample, as if all before it were 0.");
}

} // namespace

void bind_banks(py::module_& module)
{
    bind_uniform_banks(module);
    bind_channel(module);
    bind_free_verbs(module);

    py::class_<channel_bank, free_bank>(
        module,
        "channel_bank",
        R"(Cuts channels out of a wideband stream, with one FFT for them all.

max_latency bounds the blocks, and lookback is the input kept for channels added later; both
are in seconds. Without `ports`, there are as many as are needed. dtype is as for a ddc.
`threads` share the channels.)")
        .def(py::init([](double samp_rate,
                         const std::vector<channel>& channels,
                         std::optional<double> ports,
                         std::optional<double> max_latency,
                         double lookback,
                         double threads,
                         const py::object& dtype) {
                 return build<channel_bank>(
                     samp_rate,
                     channels,
                     core::free_bank_options{ whole("ports", ports),
                                              max_latency,
                                              lookback,
                                              whole("threads", threads) },
                     format_from(dtype, true));
             }),
             "samp_rate"_a,
             "channels"_a,
             py::kw_only(),
             "ports"_a = py::none(),
             "max_latency"_a = py::none(),
             "lookback"_a = 0.0,
             "threads"_a = 1,
             default_dtype())
        .def(
            "add_channel",
            [](channel_bank& self,
               const channel& wanted,
               optional_port port,
               std::optional<double> lookback) {
                auto designed = without_gil([&] { return self.design(wanted); });
                const auto held = lock(self);
                return without_gil([&] {
                    return self.add_channel(
                        std::move(designed), port, self.start_for(lookback));
                });
            },
            "channel"_a,
            "port"_a = py::none(),
            "lookback"_a = py::none(),
            add_help)
        .def(
            "process",
            [](channel_bank& self, const py::object& samples) {
                const input_samples input = input_from(samples, self.input_format());
                const auto held = lock(self);
                without_gil([&, from = input.array.data()] {
                    self.process_items(from, input.count);
                });
                return take_channels(self);
            },
            "x"_a,
            "Takes any number of samples, and returns an array for each port.")
        .def(
            "flush",
            [](channel_bank& self) {
                const auto held = lock(self);
                without_gil([&] { self.flush(); });
                return take_channels(self);
            },
            "Ends the stream, returns the rest of each channel, and resets.");

    py::class_<channel_combiner, free_bank>(
        module,
        "channel_combiner",
        "Adds channels into a wideband stream: the sum of an aligned duc for each.")
        .def(py::init([](double samp_rate,
                         const std::vector<channel>& channels,
                         std::optional<double> ports,
                         std::optional<double> max_latency,
                         double threads) {
                 return build<channel_combiner>(
                     samp_rate,
                     channels,
                     core::free_bank_options{ whole("ports", ports),
                                              max_latency,
                                              0,
                                              whole("threads", threads) });
             }),
             "samp_rate"_a,
             "channels"_a,
             py::kw_only(),
             "ports"_a = py::none(),
             "max_latency"_a = py::none(),
             "threads"_a = 1)
        .def(
            "add_channel",
            [](channel_combiner& self, const channel& wanted, optional_port port) {
                auto designed = without_gil([&] { return self.design(wanted); });
                const auto held = lock(self);
                return self.add_channel(std::move(designed), port);
            },
            "channel"_a,
            "port"_a = py::none(),
            add_help)
        .def("process",
             &combine,
             "x"_a,
             "Takes an array of any length for each port, and returns as much as they "
             "all allow.")
        .def(
            "flush",
            [](channel_combiner& self) {
                const auto held = lock(self);
                without_gil([&] { self.flush(); });
                return take_all(self, self.available());
            },
            "Ends the stream, returns the rest up to the end of the longest input, and "
            "resets.");
}

} // namespace gr::multirate::python

// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/pdu_resampler.h>

#include "blocks/adapters.h"
#include "blocks/message_fields.h"

#include <gnuradio/multirate/core/resampler.h>

namespace gr::multirate {
namespace {

constexpr std::uint64_t longest_packet = 1 << 28; // outputs

template <class Sample>
class pdu_block final : public pdu_resampler<Sample>
{
public:
    pdu_block(const std::string& name, core::converter system, live_design design)
        : pdu_resampler<Sample>(name, streams(0, 0), streams(0, 0)),
          d_system(std::move(system)),
          d_control(*this,
                    d_live,
                    std::move(design),
                    d_intake.clock(),
                    d_mutex,
                    [this](std::uint64_t input,
                           const stamp_kinds&,
                           const core::plan* successor) {
                        d_intake.clock().set_rate(successor->in_rate, input);
                    })
    {
        d_control.waits_for_designs = true;
        d_intake.clock().set_rate(d_system.plan().in_rate);
        this->message_port_register_in(d_port);
        this->message_port_register_out(d_port);
        this->set_msg_handler(d_port, [this](const pmt::pmt_t& packet) {
            try {
                this->message_port_pub(d_port, converted(packet));
            } catch (const std::exception& error) {
                this->d_logger->error(
                    "dropped the message {}: {}", excerpt_of(packet), error.what());
            }
        });
    }

    double delay() const override
    {
        return locked([&] { return d_system.delay(); });
    }
    double latency() const override
    {
        return locked([&] { return d_system.latency(); });
    }
    core::plan plan() const override
    {
        return locked([&] { return d_system.plan(); });
    }
    void apply(const command& change) override { d_control.submit(change); }
    void set_tag_options(const tag_options& options) override
    {
        locked([&] { d_intake.set_options(options); });
    }
    tag_options tag_handling() const override
    {
        return locked([&] { return d_intake.options(); });
    }

private:
    static constexpr bool is_real = std::is_same_v<Sample, float>;

    template <class Call>
    auto locked(Call call) const
    {
        const std::lock_guard lock(d_mutex);
        return call();
    }

    pmt::pmt_t converted(const pmt::pmt_t& packet)
    {
        if (!pmt::is_pdu(packet) || !(is_real ? pmt::is_f32vector(pmt::cdr(packet))
                                              : pmt::is_c32vector(pmt::cdr(packet))))
            throw std::invalid_argument(std::string("it must be a PDU of ") +
                                        (is_real ? "f32" : "c32") + " samples");
        const std::lock_guard lock(d_mutex);
        const std::vector<stream_tag> entries = noted(pmt::car(packet));
        d_control.apply_due(d_live.input_position());
        const std::size_t count = pmt::length(pmt::cdr(packet));
        const std::size_t length = count == 0 ? 0 : d_live.burst_outputs(count);
        if (length > longest_packet)
            throw std::invalid_argument("it would have more than 2^28 samples");
        const pmt::pmt_t metadata = corrected(pmt::car(packet), entries, length);

        const pmt::pmt_t samples =
            is_real ? pmt::make_f32vector(length, 0) : pmt::make_c32vector(length, 0);
        std::size_t bytes = 0;
        auto* output =
            static_cast<Sample*>(pmt::uniform_vector_writable_elements(samples, bytes));
        std::size_t made =
            d_live
                .process_items(pmt::uniform_vector_elements(pmt::cdr(packet), bytes),
                               count,
                               output,
                               length)
                .produced;
        d_live.end_segment(core::stream_engine::ending::burst);
        while (d_live.is_draining())
            made +=
                d_live.process_items(nullptr, 0, output + made, length - made).produced;
        return pmt::cons(metadata, samples);
    }

    /// A packet's metadata are as tags on its first sample.
    std::vector<stream_tag> noted(const pmt::pmt_t& metadata)
    {
        std::vector<stream_tag> entries;
        for (pmt::pmt_t rest = pmt::dict_items(metadata); pmt::is_pair(rest);
             rest = pmt::cdr(rest)) {
            stream_tag& entry = entries.emplace_back();
            entry.offset = d_live.input_position();
            entry.key = pmt::caar(rest);
            entry.value = pmt::cdar(rest);
            d_intake.note(entry);
        }
        return entries;
    }

    pmt::pmt_t corrected(pmt::pmt_t metadata,
                         const std::vector<stream_tag>& entries,
                         std::size_t length)
    {
        const core::landing first =
            moved_to(d_live.landing_of(d_live.input_position(), 0),
                     static_cast<std::int64_t>(d_live.output_position()));
        for (const stream_tag& entry : entries) {
            const carried_tag carried = *d_intake.carry(entry);
            if (carried.kind != stamp_kind::none)
                metadata = pmt::dict_add(
                    metadata,
                    entry.key,
                    restamped(carried.kind, entry.value, first, carried.rate));
            else if (entry.key == d_intake.length_key())
                metadata = pmt::dict_add(
                    metadata, entry.key, pmt::from_long(static_cast<long>(length)));
        }
        return metadata;
    }

    const pmt::pmt_t d_port = pmt::mp("pdus");
    mutable std::mutex d_mutex;
    core::converter d_system;
    core::live_converter d_live{ d_system };
    tag_intake d_intake{ *this, 1 };
    live_control d_control;
};

} // namespace

template <class Sample>
auto pdu_resampler<Sample>::make(double in_rate,
                                 double out_rate,
                                 const spec& wanted,
                                 bool align) -> sptr
{
    return make_live<pdu_block<Sample>>(
        "pdu_resampler",
        { { "in_rate", "out_rate", "ratio", "spec" }, { in_rate, out_rate, wanted } },
        [=](const recipe& now) {
            return aligned(
                core::resampler(
                    now.in_rate, now.out_rate, now.spec, core::format_v<Sample>),
                align);
        });
}

template class pdu_resampler<gr_complex>;
template class pdu_resampler<float>;

} // namespace gr::multirate

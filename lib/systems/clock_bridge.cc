// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/core/clock_bridge.h>

#include "design/checks.h"
#include "stages/formats.h"
#include "stages/sample_queue.h"
#include "systems/steering_loop.h"

namespace gr::multirate::core {
namespace {

constexpr double most_buffered = 1 << 25; // samples
constexpr double least_room = 1 << 15;

const bridge_options&
checked(const bridge_options& options, double in_rate, double out_rate)
{
    check_rate("in_rate", in_rate);
    check_rate("out_rate", out_rate);
    check_range("buffer",
                options.buffer,
                1e-3,
                std::min(10.0, most_buffered / out_rate),
                "seconds");
    check_range("max_ppm", options.max_ppm, 1, 5e4);
    check_range("time_constant", options.time_constant, 0.1, 1e4, "seconds");
    check_range("the ratio out_rate / in_rate", out_rate / in_rate, 2e-4, 5e3);
    return options;
}

} // namespace

struct clock_bridge::state {
    state(double in_rate,
          double out_rate,
          const spec& wanted,
          const bridge_options& given,
          sample_format format)
        : options(checked(given, in_rate, out_rate)), out_rate(out_rate),
          nominal(out_rate / in_rate), width(width_of(format)),
          resampler(in_rate,
                    nominal,
                    nominal * (1 - options.max_ppm / 1e6),
                    nominal * (1 + options.max_ppm / 1e6),
                    wanted,
                    format),
          loop(options.time_constant, options.max_ppm / 1e6)
    {
    }

    size_t waiting() const { return queue.size() / width; }
    double target() const { return options.buffer * out_rate; }

    void steer(double error, double elapsed)
    {
        resampler.set_ratio(nominal * (1 + loop.update(error, elapsed)));
    }

    /// Gives silence while the buffer fills, and otherwise what there is.
    size_t take(float* output, size_t capacity)
    {
        if (is_filling &&
            static_cast<double>(waiting()) >=
                target() +
                    static_cast<double>(std::min<double>(capacity, target())) / 2) {
            is_filling = false;
            loop.forget_error();
        }
        if (is_filling) {
            std::fill_n(output, capacity * width, 0.0f);
            silence += capacity;
            return capacity;
        }
        const size_t count = queue.take(output, capacity * width) / width;
        if (options.by == steering::level && count > 0 && !is_ending) {
            const auto taken = static_cast<double>(count);
            steer((static_cast<double>(waiting()) + taken / 2 - target()) / out_rate,
                  taken / out_rate);
        }
        return count;
    }

    void slip()
    {
        ++slips;
        is_filling = options.by == steering::level;
    }

    const bridge_options options;
    const double out_rate;
    const double nominal;
    const size_t width;
    variable_resampler resampler;
    steering_loop loop;
    basic_queue<float> queue;

    bool is_filling = options.by == steering::level;
    bool is_ending = false;
    std::uint64_t silence = 0; ///< outputs so far
    std::uint64_t slips = 0;
    std::optional<double> last_stamp;
    double time_of_first_output = 0;
};

steering steering_named(const std::string& name)
{
    if (name != "level" && name != "timestamps")
        refuse("steer_by", "'" + name + "'", "level or timestamps");
    return name == "level" ? steering::level : steering::timestamps;
}

clock_bridge::clock_bridge(double in_rate,
                           double out_rate,
                           const spec& wanted,
                           const bridge_options& options,
                           sample_format format)
    : d_state(std::make_unique<state>(in_rate, out_rate, wanted, options, format))
{
}

clock_bridge::clock_bridge(clock_bridge&& other) noexcept = default;
clock_bridge::~clock_bridge() = default;

std::size_t clock_bridge::write(const void* input, std::size_t count)
{
    state& self = *d_state;
    const double room =
        std::max(4 * self.target(), least_room) - static_cast<double>(self.waiting());
    count = std::min(count, static_cast<size_t>(std::max(room / self.nominal, 0.0)));
    const size_t outputs = self.resampler.output_count(count);
    return self.resampler
        .process_items(input, count, self.queue.append(outputs * self.width), outputs)
        .consumed;
}

void clock_bridge::stamp(double seconds)
{
    state& self = *d_state;
    check_between("seconds", seconds, -INFINITY, INFINITY);
    if (self.options.by != steering::timestamps)
        return;
    const landing place = self.resampler.landing_of(input_position());
    const double played =
        (static_cast<double>(place.output) - place.lateness * place.ratio) /
        self.out_rate;
    const double error = self.time_of_first_output + played - seconds;
    if (!self.last_stamp || seconds < *self.last_stamp ||
        std::abs(error) > self.options.buffer) {
        self.time_of_first_output = seconds - played;
        self.loop.forget_error();
    } else if (seconds > *self.last_stamp) {
        self.steer(error, seconds - *self.last_stamp);
    }
    self.last_stamp = seconds;
}

void clock_bridge::read(void* output, std::size_t count)
{
    state& self = *d_state;
    const size_t got = self.take(static_cast<float*>(output), count);
    if (got == count)
        return;
    std::fill_n(
        static_cast<float*>(output) + got * self.width, (count - got) * self.width, 0.0f);
    self.silence += count - got;
    self.slip();
}

stream_engine::progress clock_bridge::process_items(const void* input,
                                                    std::size_t count,
                                                    void* output,
                                                    std::size_t capacity)
{
    state& self = *d_state;
    const size_t consumed = self.is_ending ? 0 : write(input, count);
    // A flowgraph's own buffers ride out a late input, so only a lasting shortage is a
    // slip.
    if (self.options.by == steering::level && !self.is_filling &&
        self.loop.error() < -0.9 * self.options.buffer)
        self.slip();
    self.is_filling = self.is_filling && !self.is_ending;
    const size_t produced = self.take(static_cast<float*>(output), capacity);
    self.is_ending = self.is_ending && produced + available() > 0;
    return { consumed, produced };
}

void clock_bridge::end_segment(ending kind)
{
    state& self = *d_state;
    if (is_fresh())
        return;
    self.resampler.end_segment(kind);
    const size_t outputs = self.resampler.flush_count();
    float* to = self.queue.append(outputs * self.width);
    while (self.resampler.is_draining())
        self.resampler.process_items(nullptr, 0, to, outputs);
    self.is_ending = true;
}

void clock_bridge::reset()
{
    state& self = *d_state;
    self.resampler.reset();
    self.queue.reset();
    self.loop.forget_error();
    self.is_filling = self.options.by == steering::level;
    self.is_ending = false;
    self.silence = self.slips = 0;
    self.last_stamp.reset();
}

landing clock_bridge::landing_of(std::uint64_t input, std::size_t /*band*/) const
{
    landing place = d_state->resampler.landing_of(input);
    place.output += static_cast<std::int64_t>(d_state->silence);
    // The output's rate is the nominal one, on its own clock.
    place.ratio = d_state->nominal;
    return place;
}

void clock_bridge::check(const adjustment& /*change*/) const
{
    refuse("the change", "for a clock_bridge", "for a block that does not steer itself");
}

std::optional<std::uint64_t> clock_bridge::adjust(const adjustment& change)
{
    check(change);
    return {};
}

double clock_bridge::level() const
{
    const state& self = *d_state;
    return self.options.by == steering::level && !self.is_filling
               ? self.options.buffer + self.loop.error()
               : static_cast<double>(self.waiting()) / self.out_rate;
}

std::size_t clock_bridge::available() const { return d_state->waiting(); }
double clock_bridge::offset_ppm() const { return 1e6 * d_state->loop.offset(); }
std::uint64_t clock_bridge::slips() const { return d_state->slips; }
sample_format clock_bridge::format() const { return d_state->resampler.format(); }
bool clock_bridge::has_output() const
{
    return available() > 0 || (d_state->is_filling && !d_state->is_ending);
}
std::uint64_t clock_bridge::input_position() const
{
    return d_state->resampler.input_position();
}
std::uint64_t clock_bridge::output_position() const
{
    return d_state->queue.taken() / d_state->width + d_state->silence;
}
std::uint64_t clock_bridge::timing_changes() const { return d_state->silence; }
bool clock_bridge::is_draining() const { return d_state->is_ending; }
bool clock_bridge::is_fresh() const { return d_state->resampler.is_fresh(); }
const plan& clock_bridge::plan() const { return d_state->resampler.plan(); }

} // namespace gr::multirate::core

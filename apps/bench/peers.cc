// SPDX-License-Identifier: GPL-3.0-or-later
#include "peers.h"

#include <gnuradio/blocks/rotator.h>
#include <gnuradio/filter/fft_filter.h>
#include <gnuradio/filter/fir_filter.h>
#include <gnuradio/filter/pfb_arb_resampler.h>
#include <gnuradio/multirate/core/design.h>

#include <liquid/liquid.h>
#include <soxr.h>

#include <memory>

namespace bench {
namespace {

namespace stock = gr::filter::kernel;
using std::size_t;
using taps = std::vector<float>;
using filter_maker = std::function<contender(const taps&, unsigned factor, bool tunes)>;

// Of one stage; larger ones are never the fastest.
constexpr unsigned largest_factor = 100;

// All peers share these, as only one runs at a time. They have room for any history.
buffer input = noise(4 * chunk);
buffer output(4 * chunk);

/// `filter`, and then the mixer at its output rate, as GNU Radio's translating filters
/// do.
step with_rotator(const step& filter, unsigned factor)
{
    gr::blocks::rotator rotator;
    rotator.set_phase_incr(std::polar(1.0f, 0.3f));
    return { [=]() mutable {
        const size_t inputs = filter.call();
        rotator.rotateN(output.data(), output.data(), static_cast<int>(inputs / factor));
        return inputs;
    } };
}

template <class Filter, class Tap>
step stock_fir(const std::vector<Tap>& h, unsigned factor)
{
    return { [filter = std::make_shared<Filter>(h), factor] {
        filter->filterNdec(output.data(), input.data(), chunk / factor, factor);
        return chunk / factor * factor;
    } };
}

template <class Filter, class Tap>
step stock_fft(const std::vector<Tap>& h, unsigned factor)
{
    const auto filter = std::make_shared<Filter>(factor, h);
    const size_t block = filter->set_taps(h);
    const size_t outputs = std::max<size_t>(chunk / factor / block, 1) * block;
    if (outputs * factor > input.size())
        input = noise(outputs * factor);
    return { [=] {
        filter->filter(static_cast<int>(outputs), input.data(), output.data());
        return outputs * factor;
    } };
}

contender stock_decimating(const taps& h, unsigned factor, bool tunes)
{
    const std::vector<sample> turned(h.begin(), h.end());
    if (tunes)
        return fastest(
            { { "translating FIR",
                { with_rotator(stock_fir<stock::fir_filter_ccc>(turned, factor),
                               factor) } },
              { "translating FFT",
                { with_rotator(stock_fft<stock::fft_filter_ccc>(turned, factor),
                               factor) } } });
    return fastest({ { "FIR", { stock_fir<stock::fir_filter_ccf>(h, factor) } },
                     { "FFT", { stock_fft<stock::fft_filter_ccf>(h, factor) } } });
}

contender stock_interpolating(const taps& h, unsigned factor, bool /*tunes*/)
{
    // Every branch costs the same, so one filter stands for them all.
    const auto branch = std::make_shared<stock::fir_filter_ccf>(
        taps(h.data(), h.data() + (h.size() + factor - 1) / factor));
    return { "FIR", { { [=] {
                 for (size_t n = 0; n < chunk / factor; ++n)
                     for (size_t phase = 0; phase < factor; ++phase)
                         output[n * factor + phase] = branch->filter(&input[n]);
                 return chunk / factor;
             } } } };
}

contender liquid_decimating(taps h, unsigned factor, bool /*tunes*/)
{
    const std::shared_ptr<firdecim_crcf_s> filter(
        firdecim_crcf_create(factor, h.data(), h.size()), firdecim_crcf_destroy);
    return { "firdecim", { { [=] {
                 firdecim_crcf_execute_block(
                     filter.get(), input.data(), chunk / factor, output.data());
                 return chunk / factor * factor;
             } } } };
}

contender liquid_interpolating(taps h, unsigned factor, bool /*tunes*/)
{
    const std::shared_ptr<firinterp_crcf_s> filter(
        firinterp_crcf_create(factor, h.data(), h.size()), firinterp_crcf_destroy);
    return { "firinterp", { { [=] {
                 firinterp_crcf_execute_block(
                     filter.get(), input.data(), chunk / factor, output.data());
                 return chunk / factor;
             } } } };
}

/// Tries every way to split a whole ratio into one or two of a library's filters.
contender
best_split(const std::string& library, const conversion& work, const filter_maker& make)
{
    const bool down = work.ratio() < 1;
    const bool tunes = work.center_freq != 0;
    const auto total =
        static_cast<unsigned>(std::lround(down ? 1 / work.ratio() : work.ratio()));
    std::vector<contender> splits;
    for (unsigned sharp = 2; sharp <= total; ++sharp) {
        const unsigned rough = total / sharp;
        if (total % sharp != 0 || rough > largest_factor ||
            sharp > (total > largest_factor || rough > 1 ? 10 : total))
            continue;
        const double middle_rate = work.low_rate() * sharp;
        contender split =
            make(lowpass(work, middle_rate, work.stopband(), rough > 1 ? 0.5 : 1),
                 sharp,
                 tunes && rough == 1);
        split.name += " " + std::to_string(sharp);
        if (rough > 1) {
            contender other = make(
                lowpass(work, middle_rate * rough, middle_rate - work.stopband(), 0.5),
                rough,
                tunes);
            other.name += " " + std::to_string(rough);
            if (down)
                std::swap(split, other);
            other.steps[0].share = down ? 1.0 / rough : sharp;
            split = { split.name + ", " + other.name,
                      { split.steps[0], other.steps[0] } };
        }
        splits.push_back({ library + " " + split.name, split.steps });
    }
    if (splits.empty()) // a large prime factor leaves no choice
        return {
            library + " " + std::to_string(total),
            make(lowpass(work, work.low_rate() * total, work.stopband(), 1), total, tunes)
                .steps
        };
    return fastest(splits);
}

contender stock_arbitrary(const conversion& work)
{
    constexpr unsigned branches = 32;
    const taps h = lowpass(work, work.in_rate * branches, work.stopband(), 1);
    const auto call = [&](auto filter, auto item) -> step {
        return { [=] {
            int inputs = 0;
            filter->filter(reinterpret_cast<decltype(item)*>(output.data()),
                           reinterpret_cast<decltype(item)*>(input.data()),
                           static_cast<int>(work.inputs_per_call()),
                           inputs);
            return static_cast<size_t>(inputs);
        } };
    };
    const auto rate = static_cast<float>(work.ratio());
    return {
        "stock arbitrary resampler",
        { work.real
              ? call(std::make_shared<stock::pfb_arb_resampler_fff>(rate, h, branches),
                     float())
              : call(std::make_shared<stock::pfb_arb_resampler_ccf>(rate, h, branches),
                     sample()) }
    };
}

/// A whole-number stage down to a few times the output rate, and then the arbitrary one.
contender stock_mixed(const conversion& work)
{
    std::vector<contender> splits;
    for (const double oversampling : { 2, 3, 4 }) {
        const auto factor =
            static_cast<unsigned>(work.in_rate / work.out_rate / oversampling);
        if (factor < 2)
            continue;
        const conversion rest{ work.in_rate / factor, work.out_rate, work.wanted };
        const contender first = stock_decimating(
            lowpass(work, work.in_rate, rest.in_rate - work.stopband(), 0.5),
            factor,
            work.center_freq != 0);
        splits.push_back({ "stock " + first.name + " " + std::to_string(factor) +
                               ", arbitrary resampler",
                           { first.steps[0],
                             { stock_arbitrary(rest).steps[0].call, 1.0 / factor } } });
    }
    return fastest(splits);
}

step soxr_step(const std::shared_ptr<struct soxr>& converter, const conversion& work)
{
    return { [=] {
        size_t taken = 0;
        soxr_process(converter.get(),
                     input.data(),
                     work.inputs_per_call(),
                     &taken,
                     output.data(),
                     output.size(),
                     nullptr);
        return taken;
    } };
}

contender soxr(const conversion& work)
{
    soxr_quality_spec_t quality = soxr_quality_spec(SOXR_HQ, 0);
    // In bits, of which it takes no fewer than 15.
    quality.precision = std::max(15.0, work.wanted.attenuation_db / 6.0206);
    quality.passband_end = 2 * work.passband() / work.low_rate();
    quality.stopband_begin = 2 * work.stopband() / work.low_rate();
    const soxr_runtime_spec_t one_thread = soxr_runtime_spec(1);
    soxr_error_t error = nullptr;
    const std::shared_ptr<struct soxr> converter(soxr_create(work.in_rate,
                                                             work.out_rate,
                                                             work.real ? 1 : 2,
                                                             &error,
                                                             nullptr,
                                                             &quality,
                                                             &one_thread),
                                                 soxr_delete);
    if (error)
        throw std::runtime_error(std::string("soxr: ") + error);
    const step convert = soxr_step(converter, work);
    if (work.center_freq == 0)
        return { "soxr", { convert } };
    return { "a mixer, soxr", { with_rotator({ [] { return chunk; } }, 1), convert } };
}

} // namespace

taps lowpass(const conversion& work, double rate, double stopband, double ripple_share)
{
    namespace design = gr::multirate::core::design;
    const double ripple_db = work.wanted.ripple_db * ripple_share;
    const double estimate = design::estimated_length(
        rate, work.passband(), stopband, ripple_db, work.wanted.attenuation_db);
    const auto designed =
        estimate < 400
            ? design::lowpass(
                  rate, work.passband(), stopband, ripple_db, work.wanted.attenuation_db)
            : design::windowed_lowpass(
                  rate,
                  stopband,
                  design::window("hamming", std::lround(0.95 * estimate)));
    return { designed.begin(), designed.end() };
}

contender stock_fft_filter(size_t length)
{
    return { "stock FFT filter",
             { stock_fft<stock::fft_filter_ccf>(taps(length, 0.1f), 1) } };
}

contender variable_soxr(const conversion& work)
{
    // That mode has only one quality.
    const soxr_quality_spec_t quality = soxr_quality_spec(SOXR_HQ, SOXR_VR);
    const soxr_runtime_spec_t one_thread = soxr_runtime_spec(1);
    const std::shared_ptr<struct soxr> converter(soxr_create(1.01 * work.in_rate,
                                                             work.out_rate,
                                                             2,
                                                             nullptr,
                                                             nullptr,
                                                             &quality,
                                                             &one_thread),
                                                 soxr_delete);
    if (!converter || soxr_set_io_ratio(converter.get(), 1 / work.ratio(), 0))
        throw std::runtime_error("soxr has no variable-rate mode");
    return { "soxr, variable-rate", { soxr_step(converter, work) } };
}

contender stock_decimator(const conversion& work)
{
    return best_split("stock", work, stock_decimating);
}

std::vector<contender> stock_weaver(const conversion& band)
{
    const step mixer = with_rotator({ [] { return chunk; } }, 1);
    const contender at_one_rate =
        stock_decimating(lowpass(band, band.in_rate, band.stopband(), 1), 1, true);
    contender by_way = stock_decimator(band);
    const conversion back{ band.out_rate,
                           band.in_rate,
                           { band.passband(), band.out_rate - band.stopband() } };
    const contender up = best_split("", back, stock_interpolating);
    for (const step& each : up.steps)
        by_way.steps.push_back({ each.call, each.share * band.ratio() });
    by_way.steps.push_back(mixer);
    return { { "stock " + at_one_rate.name + ", a mixer",
               { at_one_rate.steps[0], mixer } },
             { by_way.name + "," + up.name + ", a mixer", by_way.steps } };
}

std::vector<contender> peers_for(const conversion& work)
{
    const bool down = work.ratio() < 1;
    if (std::fmod(std::max(work.in_rate, work.out_rate), work.low_rate()) != 0)
        return { soxr(work),
                 work.ratio() > 0.25 ? stock_arbitrary(work) : stock_mixed(work) };
    std::vector<contender> peers{ soxr(work),
                                  down ? stock_decimator(work)
                                       : best_split("stock", work, stock_interpolating) };
    if (work.ratio() < 0.1)
        peers.push_back(stock_mixed(work));
    if (work.center_freq == 0)
        peers.push_back(
            best_split("liquid", work, down ? liquid_decimating : liquid_interpolating));
    return peers;
}

} // namespace bench

// SPDX-License-Identifier: GPL-3.0-or-later
#include <gnuradio/multirate/core/plan.h>

#include "design/checks.h"
#include "stages/fractional.h"

#include <iomanip>
#include <sstream>

namespace gr::multirate::core {
namespace {

std::size_t taps_per_output(const stage_plan& stage)
{
    return fractional_stage::taps_per_output(
        stage.taps.size(), stage.phases, stage.degree);
}

template <class Tap>
std::size_t distinct_taps(const std::vector<Tap>& taps)
{
    std::size_t count = 0;
    for (std::size_t n = 0; n < taps.size(); ++n) {
        const std::size_t mirror = taps.size() - 1 - n;
        if (taps[n] != Tap() &&
            (n <= mirror || (taps[n] != taps[mirror] && taps[n] != -taps[mirror])))
            ++count;
    }
    return count;
}

std::string size_text(const stage_plan& stage)
{
    if (stage.kind == stage_kind::fractional)
        return std::to_string(taps_per_output(stage));
    return stage.degree > 0 ? "order " + std::to_string(stage.degree)
                            : std::to_string(stage.taps.size());
}

std::string ratio_text(const stage_plan& stage)
{
    if (stage.kind == stage_kind::fractional)
        return to_text(stage.out_rate / stage.in_rate);
    return std::to_string(stage.interpolation) + "/" + std::to_string(stage.decimation);
}

} // namespace

std::string name_of(stage_kind kind)
{
    constexpr const char* names[] = { "polyphase",  "halfband", "fft",  "tuned",
                                      "fractional", "mixer",    "bank", "subband",
                                      "qmf",        "comb",     "iir",  "allpass",
                                      "plain" };
    return names[static_cast<int>(kind)];
}

double stage_plan::multiplies_per_input() const
{
    if (kind == stage_kind::fractional)
        return static_cast<double>(taps_per_output(*this)) * (degree + 1) * out_rate /
               in_rate;
    const auto points = static_cast<double>(transform);
    if (kind == stage_kind::qmf) { // linear phase lets the two bands share their products
        const double shared = std::equal(taps.begin(), taps.end(), taps.rbegin()) ? 1 : 2;
        return shared * points * static_cast<double>(taps.size()) /
               static_cast<double>(decimation);
    }
    const double butterflies = transform > 0 ? points / 2 * std::log2(points) : 0;
    if (kind == stage_kind::bank) // its symmetric taps lie in different branches
        return (static_cast<double>(taps.size()) + butterflies) /
               static_cast<double>(decimation);
    if (kind == stage_kind::subband) {
        // Without the shared transform. A quarter of a block overlaps.
        const double per_narrow_sample = (butterflies / points + 1) / 0.75 + 1;
        return per_narrow_sample / static_cast<double>(decimation);
    }
    const auto stored = static_cast<double>(stored_coefficients());
    if (kind == stage_kind::iir && coefficients.empty())
        return stored * static_cast<double>(interpolation);
    return stored / static_cast<double>(decimation);
}

std::size_t stage_plan::stored_coefficients() const
{
    if (kind == stage_kind::comb)
        return 0;
    if (kind == stage_kind::allpass)
        return coefficients.size();
    // A pair of zeros on the unit circle takes one, and so does the gain.
    if (kind == stage_kind::iir)
        return coefficients.empty() ? 1 + 3 * degree / 2
                                    : distinct_taps(coefficients) + degree;
    std::vector<std::complex<float>> all(taps.begin(), taps.end());
    for (std::size_t n = 0; n < imaginary_taps.size(); ++n)
        all[n].imag(imaginary_taps[n]);
    return distinct_taps(all);
}

std::size_t plan::stored_coefficients() const
{
    std::size_t sum = 0;
    for (const stage_plan& stage : stages)
        sum += stage.stored_coefficients();
    return sum;
}

double plan::duration() const
{
    double seconds = 0;
    for (const stage_plan& stage : stages) {
        const double inputs = stage.kind == stage_kind::fractional
                                  ? static_cast<double>(taps_per_output(stage))
                                  : static_cast<double>(stage.taps.size() + stage.lag) /
                                        static_cast<double>(stage.phases);
        seconds += inputs / (stage.kind == stage_kind::subband
                                 ? std::min(stage.in_rate, stage.out_rate)
                                 : stage.in_rate);
    }
    return seconds;
}

double plan::multiplies_per_input() const
{
    double sum = 0;
    for (const stage_plan& stage : stages)
        sum += stage.multiplies_per_input() * stage.in_rate / in_rate;
    return sum;
}

std::string plan::table() const
{
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text << std::setprecision(4) << to_text(in_rate) << " Hz -> " << to_text(out_rate)
         << " Hz";
    if (!std::isnan(passband))
        text << ", passband " << to_text(passband) << " Hz";
    if (!std::isnan(stopband))
        text << ", stopband " << to_text(stopband) << " Hz";
    if (stages.empty()) {
        text << "\nno stages: the signal passes through untouched";
        return text.str();
    }

    const auto row = [&](auto kind, auto ratio, auto rate, auto taps, auto multiplies) {
        text << "\n  " << std::left << std::setw(10) << kind << std::right
             << std::setw(16) << ratio << std::setw(16) << rate << std::setw(10) << taps
             << std::setw(18) << multiplies;
    };
    row("stage", "ratio", "output (Hz)", "taps", "multiplies/input");
    for (const stage_plan& stage : stages)
        row(name_of(stage.kind),
            ratio_text(stage),
            to_text(stage.out_rate),
            size_text(stage),
            stage.multiplies_per_input() * stage.in_rate / in_rate);
    text << '\n'
         << multiplies_per_input() << " multiplies per input; delay " << to_text(delay)
         << " outputs (" << delay / out_rate << " s)";
    if (!std::isnan(ripple_db))
        text << "\nmeasured: ripple " << ripple_db << " dB, attenuation "
             << attenuation_db << " dB";
    return text.str();
}

} // namespace gr::multirate::core

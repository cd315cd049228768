// SPDX-License-Identifier: GPL-3.0-or-later
// The Remez exchange. A symmetric filter's amplitude is a polynomial in x = sin^2(pi f),
// times cos(pi f) if its length is even. Three things keep long designs converging: the
// first reference is a set of Leja points, the search grid follows the reference, and the
// taps are refined against it at the end.

#include "design/remez.h"

#include "design/barycentric.h"
#include "design/checks.h"

#include <algorithm>

namespace gr::multirate::core::design {
namespace {

constexpr int max_iterations = 100;
constexpr int max_stalls = 3;      // iterations in a row that rounding has spoilt
constexpr double tolerance = 1e-4; // between the largest error and the levelled one
constexpr double points_per_ripple = 4;

struct point {
    double f;
    std::size_t band;
    double error = 0; ///< signed, in units of the deviation
};
using points = std::vector<point>;

double abscissa(double f)
{
    const double sine = std::sin(pi * f);
    return sine * sine;
}

std::vector<double> abscissas(const points& where)
{
    std::vector<double> x;
    x.reserve(where.size());
    for (const point& p : where)
        x.push_back(abscissa(p.f));
    return x;
}

bool smaller_error(const point& a, const point& b)
{
    return std::abs(a.error) < std::abs(b.error);
}

/// The mask, restated for the polynomial.
class problem
{
public:
    problem(mask wanted, std::size_t length)
        : d_mask(std::move(wanted)), d_length(length), d_terms((length + 1) / 2)
    {
        if (length % 2 == 0) { // keep off the zero at 1/2, where the weight vanishes
            band& last = d_mask.bands.back();
            const double gap =
                std::min(0.02 / static_cast<double>(length), (0.5 - last.low) / 64);
            last.high = std::min(last.high, 0.5 - gap);
        }
    }

    const std::vector<band>& bands() const { return d_mask.bands; }
    std::size_t length() const { return d_length; }
    std::size_t terms() const { return d_terms; }
    double factor(double f) const { return d_length % 2 ? 1 : std::cos(pi * f); }

    double target(const point& p) const
    {
        return d_mask.target(bands()[p.band], p.f) / factor(p.f);
    }
    double deviation(const point& p) const
    {
        return d_mask.deviation(bands()[p.band], p.f) / factor(p.f);
    }

private:
    mask d_mask;
    std::size_t d_length;
    std::size_t d_terms;
};

/// The polynomial whose error alternates with one size, the level, on a reference.
class levelled_fit
{
public:
    levelled_fit(const problem& task, const points& reference)
        : d_task(task), d_reference(reference), d_nodes(abscissas(reference))
    {
        const std::vector<double>& weights = d_nodes.weights();
        double targets = 0;
        double deviations = 0;
        for (std::size_t i = 0; i < reference.size(); ++i) {
            targets += weights[i] * task.target(reference[i]);
            deviations += weights[i] * sign(i) * task.deviation(reference[i]);
        }
        for (std::size_t i = 0; i < reference.size(); ++i) {
            point& p = d_reference[i];
            p.error = -sign(i) * targets / deviations;
            d_values.push_back(task.target(p) + p.error * task.deviation(p));
        }
    }

    double level() const { return std::abs(d_reference.front().error); }
    const points& reference() const { return d_reference; }

    void find_errors(points& where) const
    {
        const std::vector<double> values = d_nodes.evaluate(d_values, abscissas(where));
        for (std::size_t i = 0; i < where.size(); ++i)
            where[i].error =
                (values[i] - d_task.target(where[i])) / d_task.deviation(where[i]);
    }

    /// Sampling the polynomial between the bands magnifies rounding by about 1 /
    /// deviation, so what the taps miss on the reference is fitted again and added.
    taps filter() const
    {
        taps result(d_task.length());
        std::vector<double> missing = d_values;
        for (int round = 0; round < 3; ++round) {
            add_taps_through(missing, result);
            for (std::size_t i = 0; i < missing.size(); ++i) {
                const double f = d_reference[i].f;
                missing[i] = d_values[i] - amplitude(result, f) / d_task.factor(f);
            }
        }
        return result;
    }

    static double amplitude(const taps& filter, double f)
    {
        const std::size_t middle = filter.size() / 2;
        const bool odd = filter.size() % 2 != 0;
        const std::complex<double> turn = std::polar(1.0, 2 * pi * f);
        std::complex<double> phasor = odd ? turn : std::polar(1.0, pi * f);
        double sum = odd ? filter[middle] : 0;
        for (std::size_t n = middle; n-- > 0; phasor *= turn)
            sum += 2 * filter[n] * phasor.real();
        return sum;
    }

private:
    static double sign(std::size_t i) { return i % 2 ? -1 : 1; }

    /// Frequency sampling of the polynomial through `values`.
    void add_taps_through(const std::vector<double>& values, taps& filter) const
    {
        const std::size_t length = filter.size();
        const double spacing = 1 / static_cast<double>(length);
        std::vector<double> x(d_task.terms());
        for (std::size_t k = 0; k < x.size(); ++k)
            x[k] = abscissa(static_cast<double>(k) * spacing);
        std::vector<double> samples = d_nodes.evaluate(values, x);
        for (std::size_t k = 0; k < samples.size(); ++k)
            samples[k] *=
                d_task.factor(static_cast<double>(k) * spacing) * (k ? 2 : 1) * spacing;

        std::vector<double> cosines(2 * length);
        for (std::size_t i = 0; i < cosines.size(); ++i)
            cosines[i] = std::cos(pi * static_cast<double>(i) * spacing);
        for (std::size_t n = 0; n < d_task.terms(); ++n) {
            const std::size_t stride = length - 1 - 2 * n;
            std::size_t angle = 0;
            for (const double sample : samples) {
                filter[n] += sample * cosines[angle];
                angle += stride;
                angle -= angle >= cosines.size() ? cosines.size() : 0;
            }
            filter[length - 1 - n] = filter[n];
        }
    }

    const problem& d_task;
    points d_reference;
    barycentric d_nodes;
    std::vector<double> d_values;
};

/// Each point in turn is the one furthest, by weighted product of distances, from those
/// before. That shares them among the bands nearly as the optimum does.
points first_reference(const problem& task)
{
    const auto terms = static_cast<double>(task.terms());
    double total_width = 0;
    for (const band& b : task.bands())
        total_width += b.high - b.low;

    points grid;
    for (std::size_t index = 0; index < task.bands().size(); ++index) {
        const band& b = task.bands()[index];
        const double width = b.high - b.low;
        const int count = 24 + static_cast<int>(8 * terms * width / total_width);
        for (int i = 0; i <= count; ++i) // crowded at the edges, as ripples are
            grid.push_back({ b.low + width * abscissa(0.5 * i / count), index });
    }
    const std::vector<double> x = abscissas(grid);
    std::vector<double> scores;
    for (const point& p : grid)
        scores.push_back(1 / task.deviation(p));

    // Both sides of each step in gain come first: without them the level could be 0.
    std::vector<std::size_t> edges;
    for (std::size_t i = 1; i < grid.size(); ++i)
        if (task.bands()[grid[i - 1].band].gain != task.bands()[grid[i].band].gain)
            edges.insert(edges.end(), { i - 1, i });

    points reference;
    while (reference.size() <= task.terms()) {
        const std::size_t best =
            reference.size() < edges.size()
                ? edges[reference.size()]
                : std::max_element(scores.begin(), scores.end()) - scores.begin();
        const double scale = 1 / scores[best];
        const double chosen = x[best];
        for (std::size_t i = 0; i < scores.size(); ++i)
            scores[i] *= scale * std::abs(x[i] - chosen);
        reference.push_back(grid[best]);
    }
    std::sort(reference.begin(), reference.end(), [](const point& a, const point& b) {
        return a.f < b.f;
    });
    return reference;
}

/// The band edges and the reference, with a few points in each gap between them.
points search_grid(const problem& task, const points& reference)
{
    const double density = points_per_ripple * static_cast<double>(task.length());
    points grid;
    auto next = reference.begin();
    for (std::size_t index = 0; index < task.bands().size(); ++index) {
        const band& b = task.bands()[index];
        const auto extend_to = [&](double f) {
            const double from = grid.back().f;
            if (f <= from)
                return;
            const bool at_edge = from == b.low || f == b.high;
            const int steps = static_cast<int>(std::max(
                (at_edge ? 4 : 1) * points_per_ripple, std::round((f - from) * density)));
            for (int i = 1; i < steps; ++i)
                grid.push_back({ from + (f - from) * i / steps, index });
            grid.push_back({ f, index });
        };
        grid.push_back({ b.low, index });
        for (; next != reference.end() && next->band == index; ++next)
            extend_to(next->f);
        extend_to(b.high);
    }
    return grid;
}

/// An extremum lies between `left` and `right`, and `top` is the best point so far.
struct bracket {
    point left;
    point top;
    point right;

    /// Where a parabola through the three peaks.
    point vertex() const
    {
        const double a = top.f - left.f;
        const double b = top.f - right.f;
        const double over_left = top.error - left.error;
        const double over_right = top.error - right.error;
        const double f = top.f - 0.5 * (a * a * over_right - b * b * over_left) /
                                     (a * over_right - b * over_left);
        return { f > left.f && f < right.f ? f : top.f, top.band };
    }

    void narrow(const point& probe)
    {
        if (probe.f == top.f)
            return;
        if ((probe.error - top.error) * top.error > 0) {
            (probe.f < top.f ? right : left) = top;
            top = probe;
        } else {
            (probe.f < top.f ? left : right) = probe;
        }
    }
};

/// Every local extremum of the error; none if rounding has made nonsense of it.
points find_extrema(const problem& task, const levelled_fit& fit)
{
    points grid = search_grid(task, fit.reference());
    fit.find_errors(grid);

    std::vector<bracket> brackets;
    for (std::size_t i = 0; i < grid.size(); ++i) {
        const point& p = grid[i];
        if (!std::isfinite(p.error))
            return {};
        const point& left = i > 0 && grid[i - 1].band == p.band ? grid[i - 1] : p;
        const point& right =
            i + 1 < grid.size() && grid[i + 1].band == p.band ? grid[i + 1] : p;
        if ((p.error - left.error) * p.error >= 0 &&
            (p.error - right.error) * p.error >= 0)
            brackets.push_back({ left, p, right });
    }

    points tops(brackets.size());
    for (int round = 0; round < 2; ++round) {
        for (std::size_t i = 0; i < brackets.size(); ++i)
            tops[i] = brackets[i].vertex();
        fit.find_errors(tops);
        for (std::size_t i = 0; i < brackets.size(); ++i) {
            brackets[i].narrow(tops[i]);
            tops[i] = brackets[i].top;
        }
    }
    return tops;
}

/// The `count` largest extrema that alternate in sign; fewer if there are not that many.
points next_reference(const points& extrema, double level, std::size_t count)
{
    points chosen;
    for (const point& p : extrema) {
        if (std::abs(p.error) < level * (1 - tolerance))
            continue;
        if (chosen.empty() || (p.error > 0) != (chosen.back().error > 0))
            chosen.push_back(p);
        else if (smaller_error(chosen.back(), p))
            chosen.back() = p;
    }
    // An end can go alone; an inner point takes a neighbour with it.
    while (chosen.size() > count) {
        const auto last = chosen.end() - 1;
        auto least = std::min_element(chosen.begin(), chosen.end(), smaller_error);
        if (chosen.size() == count + 1)
            least = smaller_error(chosen.front(), *last) ? chosen.begin() : last;
        if (least == chosen.begin() || least == last)
            chosen.erase(least);
        else if (smaller_error(least[-1], least[1]))
            chosen.erase(least - 1, least + 1);
        else
            chosen.erase(least, least + 2);
    }
    return chosen;
}

/// Judges the taps themselves, which may have lost what the polynomial achieved.
double excess_at(const problem& task, const taps& filter, const points& extrema)
{
    double worst = 0;
    for (const point& p : extrema) {
        const double value = levelled_fit::amplitude(filter, p.f) / task.factor(p.f);
        if (!std::isfinite(value))
            return INFINITY;
        worst = std::max(worst, std::abs(value - task.target(p)) / task.deviation(p));
    }
    return worst;
}

} // namespace

remez_result remez(const mask& wanted, std::size_t length)
{
    const problem task(wanted, length);
    points reference = first_reference(task);
    points best_reference;
    points best_extrema;
    double best_error = INFINITY;
    double highest_level = 0;

    // The level bounds the optimum from below and rises; the largest error bounds it
    // above.
    for (int iteration = 0, stalls = 0; iteration < max_iterations && stalls < max_stalls;
         ++iteration) {
        const levelled_fit fit(task, reference);
        const points extrema = find_extrema(task, fit);
        if (extrema.empty())
            break;
        const double error = std::abs(
            std::max_element(extrema.begin(), extrema.end(), smaller_error)->error);
        if (error < best_error) {
            best_error = error;
            best_reference = reference;
            best_extrema = extrema;
        }
        stalls = fit.level() > highest_level ? 0 : stalls + 1;
        highest_level = std::max(highest_level, fit.level());
        reference = next_reference(extrema, fit.level(), task.terms() + 1);
        if (error <= fit.level() * (1 + tolerance) || reference.size() <= task.terms())
            break;
    }
    if (best_reference.empty())
        return { {}, INFINITY, 0 };

    taps filter = levelled_fit(task, best_reference).filter();
    const double achieved = excess_at(task, filter, best_extrema);
    return { std::move(filter), achieved, highest_level };
}

} // namespace gr::multirate::core::design

// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <complex>
#include <cstddef>
#include <cstdint>
#include <vector>

// The vector loops. They keep no state, allocate nothing, accept any alignment, and touch
// only the samples described here. Counts and strides are in samples; a sample is one
// float if real and two if complex. Taps are in input order, the oldest sample's first.
namespace gr::multirate::core::kernels {

/// The outputs of one pass. Two multiply-add units with four cycles of latency need eight
/// independent sums.
constexpr std::size_t accumulators = 8;

/// One dot product per output. Output i uses the row of taps for phase
/// (phase + i * decimation) % interpolation, and starts that sum's quotient into `input`.
struct dot_job {
    const float* input;
    float* output;
    std::size_t count;
    /// Rows of `vectors` vectors, in which each tap is repeated to the input's width.
    /// Complex taps alternate a vector of real parts with one of imaginary parts.
    const float* taps;
    std::size_t vectors;
    std::size_t interpolation;
    std::size_t decimation;
    std::size_t phase;
    /// A decimator may instead cut its filter into groups * shared periods of
    /// `decimation` taps, each padded at its old end to `vectors` vectors. The taps are
    /// then laid out [group][vector][period]. `shared` is 3, 4, 5 or 7, or 1 for the
    /// plain form.
    std::size_t shared;
    std::size_t groups;
};

/// One whole vector of outputs per row: the sum over `window` inputs of the input times
/// a vector of taps. No sums across lanes are needed, so short filters stay efficient.
struct banded_job {
    const float* input;
    std::size_t input_stride;
    float* output;
    std::size_t output_stride;
    std::size_t rows;
    /// One vector per input, from the ends inward: 0, window - 1, 1, window - 2, ...
    /// Adding the small outer taps first keeps the rounding error 10 dB lower.
    const float* taps;
    std::size_t window;
};

/// A half-band filter of 4 * pairs - 1 taps. For `count` outputs, the decimator reads
/// 2 * count + 4 * pairs - 3 inputs. For twice as many, the interpolator reads
/// count + 2 * pairs - 1.
struct halfband_job {
    const float* input;
    float* output;
    std::size_t count;
    const float* outer_taps; ///< one of each symmetric non-zero pair, outermost first
    std::size_t pairs;
    float centre_tap;
    float* scratch; ///< decimator only: count + 2 * pairs samples
};

/// Outputs at evenly spaced fractional positions. Between two inputs lie 2^phase_bits
/// segments, and within a segment each tap is a polynomial in the position.
struct fractional_job {
    static constexpr int fraction_bits = 48;

    const float* input;
    float* output;
    std::size_t count;
    std::uint64_t position; ///< of the first window in `input`, in fixed point
    std::uint64_t step;
    /// [segment][vector][power, highest first], each tap repeated to the input's width.
    const float* taps;
    std::size_t vectors;
    int phase_bits; ///< 1 to 16
    int degree;     ///< 1 or 3
};

/// output[i] = input[i] * phasors[i] * start; a real output keeps the real part.
/// Complex to complex may work in place.
struct mix_job {
    const float* input;
    float* output;
    std::size_t count;
    const std::complex<float>* phasors;
    std::complex<float> start;
};

/// output[i] = a[i] * b[i], or += with `accumulate`.
struct product_job {
    const std::complex<float>* a;
    const std::complex<float>* b;
    std::complex<float>* output;
    std::size_t count;
    bool accumulate;
};

/// For each frame: weighs periods * size complex inputs, and adds them up modulo `size`,
/// the oldest at index `rotation`. Each frame starts `decimation` inputs later.
struct fold_job {
    const float* input;
    float* output; ///< up to a vector before and after each frame is overwritten
    std::size_t output_stride;
    std::size_t frames;
    /// [vector of a period][period], each tap twice. A last vector that would overhang is
    /// moved back to end with the period.
    const float* taps;
    std::size_t periods; ///< best a multiple of 3, 4 or 5
    std::size_t size;    ///< at least a vector
    std::size_t decimation;
    std::size_t rotation;
    std::size_t turn; ///< added to the rotation for each frame; below `size`
};

/// The transpose: repeats each frame from index `rotation` on, weighs it with the taps,
/// and adds it to the sums.
struct spread_job {
    static constexpr std::size_t together = 4;

    const float* input; ///< each frame goes on periodically for a vector
    std::size_t input_stride;
    float* sums;
    std::size_t frames;
    /// Each tap twice. Zeros for `together` hops and a vector lie on either side, and the
    /// sums are touched that far beyond the taps' end.
    const float* taps;
    std::size_t length;
    std::size_t size;
    std::size_t decimation;
    std::size_t rotation;
};

/// Two branches into two outputs, by four filters of `length` taps: `count` samples of
/// each. The kernels work in whole passes, and may read and write `overrun` floats beyond
/// each branch and output, or twice that at the high rate.
struct mirror_job {
    static constexpr std::size_t overrun = 64;
    float* branches[2]; ///< length - 1 earlier samples, and then the new ones
    std::size_t count;
    const float* taps; ///< [tap][branch][output]
    std::size_t length;
};

/// A step of a transform, which joins `radix` shorter ones of `length` rows each.
struct transform_pass {
    std::size_t radix; ///< 2, 3, 4, 5, 7 or 8
    std::size_t length;
    const float* roots;    ///< the cosine and sine of 2 pi n / radix
    const float* twiddles; ///< [row from 1][part from 1][real, -imaginary, imaginary]
};

/// `count` Fourier transforms, out of place. See fft-inl.h.
struct transform_job {
    static constexpr std::size_t columns = 8;

    const float* input;
    std::size_t input_stride;
    float* output;
    std::size_t output_stride;
    std::size_t count;
    std::size_t size;
    bool is_forward;
    /// The first pass's: [vector of rows][column from 1]. A last vector that would
    /// overhang is moved back.
    const float* twiddles;
    const std::uint32_t* places; ///< where each row goes in the output, in floats
    const transform_pass* passes;
    std::size_t pass_count;
};

/// output[i] = input[i] * scale + offset, for `count` integers.
struct integer_job {
    const void* input;
    float* output;
    std::size_t count;
    float scale;
    float offset;
    std::size_t ahead; ///< how far on to fetch into the cache; that many more must follow
};

/// The kernels for one kind of input sample.
struct sample_kernels {
    void (*dot)(const dot_job&);
    void (*dot_complex_taps)(const dot_job&); ///< complex output
    /// For a decimation that goes into a vector `vectors` times. The count is of rows of
    /// that many outputs, and each period's taps are repeated across a vector. Period p
    /// of the filter is at [p / vectors / shared][p % vectors][p / vectors % shared].
    void (*dot_packed)(const dot_job&);
    void (*banded)(const banded_job&);
    void (*halfband_decimate)(const halfband_job&);
    void (*halfband_interpolate)(const halfband_job&);
    void (*fractional)(const fractional_job&);
    void (*mix_to_complex)(const mix_job&);
    /// First deals the input out to the two branches.
    void (*mirror_split)(const mirror_job&, const float* input, float* low, float* high);
    /// Stores the two outputs' samples in turn.
    void (*mirror_merge)(const mirror_job&, float* output);
};

/// Every kernel, built for one instruction set.
struct kernel_set {
    const char* name;
    std::size_t lanes; ///< floats per vector
    sample_kernels real;
    sample_kernels complex;
    void (*mix_to_real)(const mix_job&);
    void (*product)(const product_job&);
    void (*fold)(const fold_job&);
    void (*spread)(const spread_job&);
    void (*transform)(const transform_job&);
    void (*from_int16)(const integer_job&);
    void (*from_int8)(const integer_job&);
    void (*from_uint8)(const integer_job&);

    const sample_kernels& for_width(std::size_t width) const
    {
        return width == 1 ? real : complex;
    }
};

/// The sets that this CPU can run, best first.
const std::vector<kernel_set>& available();

/// The best set, or the one that MULTIRATE_KERNELS names.
const kernel_set& selected();

} // namespace gr::multirate::core::kernels

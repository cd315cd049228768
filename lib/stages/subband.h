// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "kernels/fft.h"
#include "stages/oscillator.h"
#include "stages/stage.h"

#include <optional>

namespace gr::multirate::core {

/// Overlap-save blocks on a wideband stream (the book's 7.4.4). Block b serves the times
/// from b * hop() up to the next block's, and reaches margin() samples further each way.
struct block_grid {
    size_t size; ///< a power of two

    sample_index margin() const { return static_cast<sample_index>(size / 8); }
    sample_index hop() const { return 6 * margin(); }
    sample_index start(sample_index block) const { return block * hop() - margin(); }
    sample_index block_at(sample_index time) const
    {
        return (time - static_cast<sample_index>(modulo(time, hop()))) / hop();
    }
};

/// Moves one channel between a block's spectrum and a stream at 1 / decimation of the
/// rate, by a small transform of the bins around it. The filter is centred on time 0, so
/// sample i of that stream is at wideband time i * decimation.
class subband
{
public:
    /// `taps` are symmetric and at the low rate, reach no further than the margin, and
    /// stop the band's edge. `way` is that of the small transform: inverse to extract.
    subband(const kernel_set& kernels,
            block_grid grid,
            size_t decimation,
            const std::vector<float>& taps,
            double gain,
            kernels::direction way);

    sample_index decimation() const { return d_decimation; }

    /// Tunes to `frequency` Hz at a wideband `rate`. The phase goes on from what it is at
    /// wideband time `from`, if that is given, and is otherwise 0 at time 0.
    void tune(double frequency, double rate, std::optional<sample_index> from = {});

    /// The samples that the block serves, valid until the next call.
    sample_view extract(const kernels::complex_buffer& spectrum, sample_index block);

    /// Adds to the spectrum. `samples` cover the whole block, with its margins.
    void insert(const sample_view& samples,
                sample_index block,
                kernels::complex_buffer& spectrum);

private:
    /// Calls visit(index in the spectrum, index here, length) for runs that cover the
    /// band.
    template <class Visit>
    void for_each_run(Visit visit) const;

    const kernel_set& d_kernels;
    block_grid d_grid;
    sample_index d_decimation;
    double d_sign; ///< of the mixer's frequency
    kernels::fft d_fft;
    kernels::complex_buffer d_response;
    kernels::complex_buffer
        d_phasors; ///< the tuning's distance from its bin, over a block
    kernels::complex_buffer d_bins;
    kernels::complex_buffer d_samples;
    size_t d_centre_bin = 0;
    oscillator d_mixer{ 0, 1 };
};

} // namespace gr::multirate::core

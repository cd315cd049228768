// SPDX-License-Identifier: GPL-3.0-or-later
// Element-wise complex products that VOLK lacks: three factors at once, and sums.

HWY_BEFORE_NAMESPACE();
namespace gr::multirate::core::kernels::HWY_NAMESPACE {

HWY_INLINE const float* as_floats(const std::complex<float>* samples)
{
    return reinterpret_cast<const float*>(samples);
}

// Written out, because std::complex's operator takes a slow path to care for infinities.
HWY_INLINE std::complex<float> times(std::complex<float> a, std::complex<float> b)
{
    return { a.real() * b.real() - a.imag() * b.imag(),
             a.real() * b.imag() + a.imag() * b.real() };
}

template <size_t InWidth, size_t OutWidth>
void mix(const mix_job& shared_job)
{
    const mix_job job = shared_job; // a copy, which the stores cannot alias
    const vec start = broadcast<2>(as_floats(&job.start));
    const vec start_real = hn::DupEven(start);
    const vec start_imag = add_rotated(hn::Zero(floats), hn::DupOdd(start));
    const auto phasors = [&](size_t i) HWY_ATTR {
        const vec step = load(as_floats(job.phasors + i));
        return hn::MulAdd(swap_parts(step), start_imag, hn::Mul(step, start_real));
    };

    size_t i = 0;
    for (; i + lanes <= job.count; i += lanes) {
        const vec first = phasors(i);
        const vec second = phasors(i + lanes / 2);
        const float* from = job.input + i * InWidth;
        float* to = job.output + i * OutWidth;
        if constexpr (InWidth == 1) {
            store_interleaved<1>(hn::Mul(load(from), even_samples<1>(first, second)),
                                 hn::Mul(load(from), odd_samples<1>(first, second)),
                                 to);
        } else {
            const vec early = complex_product(load(from), first);
            const vec late = complex_product(load(from + lanes), second);
            if constexpr (OutWidth == 1) {
                store(even_samples<1>(early, late), to);
            } else {
                store(early, to);
                store(late, to + lanes);
            }
        }
    }
    for (; i < job.count; ++i) {
        const float* from = job.input + i * InWidth;
        const std::complex<float> y = times({ from[0], InWidth == 2 ? from[1] : 0.0f },
                                            times(job.phasors[i], job.start));
        std::memcpy(job.output + i * OutWidth, &y, OutWidth * sizeof(float));
    }
}

inline void product(const product_job& shared_job)
{
    const product_job job = shared_job;
    size_t i = 0;
    for (; i + lanes / 2 <= job.count; i += lanes / 2) {
        auto* to = reinterpret_cast<float*>(job.output + i);
        const vec term = complex_product(load_once(as_floats(job.a + i)),
                                         load_once(as_floats(job.b + i)));
        store(job.accumulate ? hn::Add(term, load(to)) : term, to);
    }
    for (; i < job.count; ++i) {
        const std::complex<float> term = times(job.a[i], job.b[i]);
        job.output[i] = job.accumulate ? job.output[i] + term : term;
    }
}

} // namespace gr::multirate::core::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

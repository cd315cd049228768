// SPDX-License-Identifier: GPL-3.0-or-later
// Integer samples to floats. VOLK has nothing for unsigned bytes.

HWY_BEFORE_NAMESPACE();
namespace gr::multirate::core::kernels::HWY_NAMESPACE {

template <class Integer>
void to_floats(const integer_job& shared_job)
{
    const integer_job job = shared_job; // a copy, which the stores cannot alias
    const auto* input = static_cast<const Integer*>(job.input);
    const hn::Rebind<Integer, float_tag> narrow;
    const hn::Rebind<std::int32_t, float_tag> wide;
    const vec scale = hn::Set(floats, job.scale);
    const vec offset = hn::Set(floats, job.offset);
    constexpr size_t line = 64 / sizeof(Integer); // of the cache
    size_t i = 0;
    for (; i + line <= job.count; i += line) {
        // The next tile then arrives while this one is filtered.
        hwy::Prefetch(input + i + job.ahead);
        HWY_UNROLL(8)
        for (size_t at = i; at < i + line; at += lanes) {
            const auto whole = hn::PromoteTo(wide, hn::LoadU(narrow, input + at));
            store(hn::MulAdd(hn::ConvertTo(floats, whole), scale, offset),
                  job.output + at);
        }
    }
    for (; i < job.count; ++i)
        job.output[i] = static_cast<float>(input[i]) * job.scale + job.offset;
}

} // namespace gr::multirate::core::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

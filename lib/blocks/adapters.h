// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "blocks/converter_driver.h"

#include <gnuradio/multirate/core/tuned_converter.h>
#include <gnuradio/sync_decimator.h>

// Implementations of the blocks' abstract classes. Each takes a name, a core system, and
// what can change in it.
namespace gr::multirate {

template <class Base>
constexpr bool decimates = std::is_same_v<Base, gr::sync_decimator>;

/// The core class that suits a block's base.
template <class Base, class Down, class Up>
using by_direction = std::conditional_t<decimates<Base>, Down, Up>;

template <class Interface, class System>
class adapter : public Interface
{
public:
    double delay() const override
    {
        return locked([&] { return d_engine.delay(); });
    }
    double latency() const override
    {
        return locked([&] { return d_engine.plan().delay / d_engine.plan().out_rate; });
    }
    core::plan plan() const override
    {
        return locked([&] { return d_engine.plan(); });
    }

    void apply(const command& change) override { d_driver.submit(change); }
    void set_tag_options(const tag_options& options) override
    {
        locked([&] { d_driver.tags().set_options(options); });
    }
    tag_options tag_handling() const override
    {
        return locked([&] { return d_driver.tags().options(); });
    }

    bool check_topology(int /*inputs*/, int /*outputs*/) override
    {
        d_driver.prepare();
        return true;
    }

    bool start() override
    {
        d_driver.start();
        return true;
    }

protected:
    static constexpr bool is_converter = std::is_base_of_v<core::converter, System>;

    template <class... Factor>
    adapter(const std::string& name,
            System&& system,
            const frame_ports& ports,
            live_design&& design,
            Factor... factor)
        : Interface(name, ports.input_signature(), ports.output_signature(), factor...),
          d_system(std::move(system)), d_engine(engine_for(d_system, design)),
          d_driver(*this, d_engine, ports, std::move(design))
    {
    }

    template <class Call>
    auto locked(Call call) const
    {
        const auto held = d_driver.lock();
        return call();
    }

    static decltype(auto) engine_for(System& system, const live_design& design)
    {
        if constexpr (is_converter)
            return core::live_converter(system, design.build != nullptr);
        else
            return (system);
    }

    System d_system;
    std::conditional_t<is_converter, core::live_converter, System&> d_engine;
    converter_driver d_driver;
};

/// For a gr::block. It consumes any amount, so no ratio is too large for the buffers.
template <class Interface, class System = core::converter>
class general_adapter : public adapter<Interface, System>
{
public:
    general_adapter(const std::string& name, System system, live_design design = {})
        : adapter<Interface, System>(
              name, std::move(system), frame_ports(system), std::move(design))
    {
        // The scheduler sizes the input buffer by this rate, and would take up to 160 MB.
        constexpr std::uint64_t steepest = 1 << 16;
        if constexpr (adapter<Interface, System>::is_converter) {
            const std::uint64_t up = this->d_system.interpolation();
            const std::uint64_t down = this->d_system.decimation();
            this->set_relative_rate(up, down / steepest >= up ? up * steepest : down);
        } else {
            this->set_relative_rate(this->d_system.plan().out_rate /
                                    this->d_system.plan().in_rate);
        }
        this->set_output_multiple(this->d_driver.output_multiple());
    }

    void forecast(int /*outputs*/, gr_vector_int& required) override
    {
        this->d_driver.forecast(required);
    }

    int general_work(int capacity,
                     gr_vector_int& counts,
                     gr_vector_const_void_star& inputs,
                     gr_vector_void_star& outputs) override
    {
        return this->d_driver.general_work(capacity, counts, inputs, outputs);
    }
};

/// For a gr::sync_decimator or a gr::sync_interpolator.
template <class Interface, class System = core::converter>
class sync_adapter : public adapter<Interface, System>
{
public:
    sync_adapter(const std::string& name,
                 System system,
                 live_design design = {},
                 framing ports = framing::streams)
        : adapter<Interface, System>(
              name,
              std::move(system),
              frame_ports(system, ports),
              std::move(design),
              static_cast<unsigned>(system.interpolation() * system.decimation())),
          d_up(this->d_system.interpolation()), d_down(this->d_system.decimation())
    {
    }

    /// The base class multiplies in an int, which large decimations overflow.
    void forecast(int outputs, gr_vector_int& required) override
    {
        const auto needed =
            std::min<std::size_t>(inputs_for(outputs), std::numeric_limits<int>::max());
        std::fill(required.begin(), required.end(), static_cast<int>(needed));
    }

    int work(int count,
             gr_vector_const_void_star& inputs,
             gr_vector_void_star& outputs) override
    {
        return static_cast<int>(
            this->d_driver.convert(inputs_for(count), inputs, count, outputs).produced);
    }

private:
    std::size_t inputs_for(std::size_t outputs) const { return outputs * d_down / d_up; }

    std::size_t d_up;
    std::size_t d_down;
};

/// `Adapter` is either of those two.
template <class Interface, template <class, class> class Adapter = general_adapter>
class tuned_adapter final : public Adapter<Interface, core::tuned_converter>
{
public:
    using Adapter<Interface, core::tuned_converter>::Adapter;

    double center_freq() const override
    {
        return this->locked([&] { return this->d_system.center_freq(); });
    }
    double ramp() const override
    {
        return this->locked([&] { return this->d_system.ramp(); });
    }
};

inline live_design with_optional_rate() { return { {}, {}, false, true }; }

template <class Adapter>
class with_bands : public Adapter
{
public:
    using Adapter::Adapter;

    std::vector<core::bank_band> bands() const override
    {
        return this->locked([&] { return this->d_system.bands(); });
    }
    std::vector<double> center_freqs() const override
    {
        return this->locked([&] { return this->d_system.center_freqs(); });
    }
    double delay() const override { return delay(0); }
    double delay(std::int64_t band) const override
    {
        return this->locked([&] { return this->d_system.delay(band); });
    }
};

/// Makes a block whose filters come from `build`, first and after each command.
template <class Adapter, class Build, class... More>
auto make_live(const std::string& name, live_design design, Build build, More... more)
{
    design.build = build;
    return gnuradio::make_block_sptr<Adapter>(name, build(design.first), design, more...);
}

template <class System>
System aligned(System system, bool align)
{
    system.set_aligned(align);
    return system;
}

} // namespace gr::multirate

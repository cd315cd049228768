// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "blocks/converter_driver.h"

#include <gnuradio/multirate/core/tuned_converter.h>
#include <gnuradio/sync_decimator.h>

// Implementations of the blocks' abstract classes. Each takes a name and a core
// converter.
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
    double delay() const override { return d_system.delay(); }
    double latency() const override { return d_system.latency(); }
    core::plan plan() const override { return d_system.plan(); }

    bool start() override
    {
        d_driver.start();
        return true;
    }

protected:
    template <class... Factor>
    adapter(const std::string& name, System&& system, framing ports, Factor... factor)
        : Interface(name,
                    frame_ports(system, ports).input_signature(),
                    frame_ports(system, ports).output_signature(),
                    factor...),
          d_system(std::move(system)), d_driver(*this, d_system, ports)
    {
    }

    System d_system;
    converter_driver d_driver;
};

/// For a gr::block. It consumes any amount, so no ratio is too large for the buffers.
template <class Interface, class System = core::converter>
class general_adapter : public adapter<Interface, System>
{
public:
    general_adapter(const std::string& name, System system)
        : adapter<Interface, System>(name, std::move(system), framing::streams)
    {
        // The scheduler sizes the input buffer by this rate, and would take up to 160 MB.
        constexpr std::uint64_t steepest = 1 << 16;
        const std::uint64_t up = this->d_system.interpolation();
        const std::uint64_t down = this->d_system.decimation();
        this->set_relative_rate(up, down / steepest >= up ? up * steepest : down);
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
    sync_adapter(const std::string& name, System system, framing ports = framing::streams)
        : adapter<Interface, System>(
              name,
              std::move(system),
              ports,
              static_cast<unsigned>(system.interpolation() * system.decimation()))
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
    std::size_t inputs_for(std::size_t outputs) const
    {
        return outputs * this->d_system.decimation() / this->d_system.interpolation();
    }
};

/// `Adapter` is either of those two.
template <class Interface, template <class, class> class Adapter = general_adapter>
class tuned_adapter final : public Adapter<Interface, core::tuned_converter>
{
public:
    tuned_adapter(const std::string& name, core::tuned_converter system)
        : Adapter<Interface, core::tuned_converter>(name, std::move(system))
    {
    }

    double center_freq() const override
    {
        const auto held = this->d_driver.lock();
        return this->d_system.center_freq();
    }

    void set_center_freq(double center_freq) override
    {
        const auto held = this->d_driver.lock();
        this->d_system.set_center_freq(center_freq);
    }
};

template <class System>
System aligned(System system, bool align)
{
    system.set_aligned(align);
    return system;
}

} // namespace gr::multirate

id: multirate_comb_interpolator
label: Comb (CIC) Interpolator
category: '[Multirate]/Fixed Structures'
flags: [python, cpp]

parameters:
-   id: type
    label: Type
    dtype: enum
    options: [cc, ff, ii]
    option_labels: [Complex, Float, Integer]
    option_attributes:
        input: [complex, float, int]
        output: [complex, float, int]
    hide: part
-   id: samp_rate
    label: Input Rate (Hz)
    dtype: real
    default: samp_rate
-   id: ratio
    label: Interpolation
    dtype: int
    default: '8'
-   id: order
    label: Order
    dtype: int
    default: '4'
-   id: passband
    label: Flat Up To (Hz, 0 = no)
    dtype: real
    default: '0'
    hide: ${ 'all' if str(type) == 'ii' else 'none' if passband else 'part' }
-   id: ripple
    label: Ripple (dB)
    dtype: real
    default: '0.05'
    hide: ${ 'part' if str(type) != 'ii' and passband else 'all' }
-   id: input_bits
    label: Input Bits
    dtype: int
    default: '16'
    hide: ${ 'none' if str(type) == 'ii' else 'all' }
-   id: rewrite_tags
    label: Correct Stamps
    dtype: bool
    default: 'True'
    options: ['True', 'False']
    option_labels: ['Yes', 'No']
    hide: part
    category: Tags

inputs:
-   domain: stream
    dtype: ${ type.input }

outputs:
-   domain: stream
    dtype: ${ type.output }

asserts:
- ${ 'Input Rate must be above 0' and samp_rate > 0 }
- ${ 'Order must be from 1 to 64' and 1 <= order <= 64 }
- ${ 'The comb must have 1 to 1048576 taps' and ratio >= 1 and order * (ratio - 1) < 1048576 }
- ${ 'Passband must be under 0.48 of the lower rate' and 0 <= passband < 0.48 * samp_rate }
- ${ 'Input Bits must be from 1 to 32' and 1 <= input_bits <= 32 }
- ${ 'The input bits and their growth must fit in 64' and (str(type) != 'ii' or ratio ** (min(order, 64) - 1) <= 2 ** (64 - input_bits)) }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.comb_interpolator_${type}(
            ${samp_rate}, ${ratio}, ${order},
        % if type == 'ii':
            input_bits=${input_bits},
        % else:
            passband=(${passband}) or None, ripple_db=${ripple},
        % endif
            rewrite_tags=${rewrite_tags})

cpp_templates:
    includes: ['#include <gnuradio/multirate/comb.h>']
    declarations: gr::multirate::comb_interpolator_${type}::sptr ${id};
    make: |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        this->${id} = gr::multirate::comb_interpolator_${type}::make(
            ${cpp.real(samp_rate)}, ${cpp.whole(ratio, order)},
            { ${'std::nullopt' if type == 'ii' else cpp.optional(passband)}, ${cpp.real(ripple)},
              ${cpp.whole(input_bits) if type == 'ii' else 16} });
        this->${id}->set_tag_options(${cpp.tag_options(context)});
    link: ['gnuradio::gnuradio-multirate']
    packages: ['gnuradio-multirate']

documentation: |-
    Changes the rate with running sums, as a cascaded integrator-comb filter does.

    Floats have a gain of 1, and do not drift. Flat Up To adds a filter at the low rate that makes up for the droop.

    Integers are summed exactly, with the comb's whole gain, and then shifted down if they need more than 32 bits. Input Bits and the comb's growth must fit in 64.

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

file_format: 1

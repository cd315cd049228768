id: multirate_variable_resampler
label: Variable Resampler
category: '[Multirate]'
flags: [python, cpp]

parameters:
-   id: type
    label: Type
    dtype: enum
    options: [cc, ff]
    option_labels: [Complex, Float]
    option_attributes:
        input: [complex, float]
        output: [complex, float]
    hide: part
-   id: in_rate
    label: Input Rate (Hz)
    dtype: real
    default: samp_rate
-   id: ratio
    label: Ratio
    dtype: real
    default: '1'
-   id: min_ratio
    label: Least Ratio
    dtype: real
    default: '0.9'
-   id: max_ratio
    label: Greatest Ratio
    dtype: real
    default: '1.1'
-   id: slew
    label: Slew (per s, 0 = step)
    dtype: real
    default: '0'
    hide: ${ 'none' if slew else 'part' }
-   id: passband
    label: Passband (Hz, 0 = auto)
    dtype: real
    default: '0'
    hide: ${ 'none' if passband else 'part' }
-   id: stopband
    label: Stopband (Hz, 0 = auto)
    dtype: real
    default: '0'
    hide: ${ 'none' if stopband else 'part' }
-   id: ripple_db
    label: Ripple (dB)
    dtype: real
    default: '0.05'
    hide: part
-   id: attenuation_db
    label: Attenuation (dB)
    dtype: real
    default: '80'
-   id: optimize
    label: Optimize For
    dtype: enum
    options: [speed, multiplies, latency, storage]
    option_labels: [Speed, Multiplies, Latency, Storage]
    hide: part
-   id: rewrite_tags
    label: Correct Stamps
    dtype: bool
    default: 'True'
    options: ['True', 'False']
    option_labels: ['Yes', 'No']
    hide: part
    category: Tags
-   id: command_tag
    label: Command Tag
    dtype: string
    default: cmd
    hide: part
    category: Tags

inputs:
-   domain: stream
    dtype: ${ type.input }
-   domain: message
    id: cmd
    optional: true

outputs:
-   domain: stream
    dtype: ${ type.output }

asserts:
- ${ 'Input Rate must be above 0' and in_rate > 0 }
- ${ 'Ratio must lie in its range, and that within 0.0001 to 10000' and 0.0001 <= min_ratio <= ratio <= max_ratio <= 10000 }
- ${ 'Slew must be 0 or more' and slew >= 0 }
- ${ 'Ripple must be from 0.00001 to 3' and 0.00001 <= ripple_db <= 3 }
- ${ 'Attenuation must be from 20 to 120' and 20 <= attenuation_db <= 120 }
- ${ 'Passband must be under half of the lower rate' and 0 <= passband < 0.5 * in_rate * min(min_ratio, 1) }
- ${ 'Stopband must be above Passband' and (passband or 0.4 * in_rate * min(min_ratio, 1)) + 0.0000999999 * in_rate * min(min_ratio, 1) <= (stopband or 0.5 * in_rate * min(min_ratio, 1)) }
- ${ 'Passband plus Stopband must not exceed the lower rate' and (passband or 0.4 * in_rate * min(min_ratio, 1)) + stopband <= 1.000000001 * in_rate * min(min_ratio, 1) }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.variable_resampler_${type}(
            ${in_rate}, ${ratio}, ${min_ratio}, ${max_ratio},
            multirate.spec(
                passband=(${passband}) or None, stopband=(${stopband}) or None,
                ripple_db=${ripple_db}, attenuation_db=${attenuation_db}, optimize='${optimize}'),
            rewrite_tags=${rewrite_tags}, command_tag=${command_tag})
    callbacks:
    - |-
        configure(**{'ratio': ${ratio}, 'slew': (${slew}) or None})

cpp_templates:
    includes: ['#include <gnuradio/multirate/variable_resampler.h>']
    declarations: gr::multirate::variable_resampler_${type}::sptr ${id};
    make: |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        this->${id} = gr::multirate::variable_resampler_${type}::make(
            ${cpp.real(in_rate, ratio, min_ratio, max_ratio)}, ${cpp.spec(context)});
        this->${id}->set_tag_options(${cpp.tag_options(context)});
    callbacks:
    - |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        ${cpp.command(ratio=cpp.real(ratio), slew=cpp.optional(slew))}
    link: ['gnuradio::gnuradio-multirate']
    packages: ['gnuradio-multirate']

documentation: |-
    Converts by a ratio, output rate over input rate, that can change while running. It is aligned, and tags follow the ratio's history.

    Least Ratio, Greatest Ratio: the range over which the spec holds.

    Slew: how fast a new ratio is reached.

    Passband, Stopband: one-sided edges. With B the lowest rate in the range, auto means 0.4 B and 0.5 B. The stop edge may go up to B minus the passband, which lets the transition band alias.

    Ripple, Attenuation: the passband's gain is within the ripple of 1. Tones beyond the stop edge, aliases and images are down by the attenuation (20 to 120 dB).

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

    cmd: takes dictionaries of ratio and slew, with sample or time to say when. So does a tag with the command key.

file_format: 1

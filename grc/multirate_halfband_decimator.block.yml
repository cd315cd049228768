id: multirate_halfband_decimator
label: Half-Band Decimator
category: '[Multirate]/Fixed Structures'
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
-   id: samp_rate
    label: Input Rate (Hz)
    dtype: real
    default: samp_rate
-   id: stages
    label: Stages
    dtype: int
    default: '2'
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
-   id: phase
    label: Phase
    dtype: enum
    options: [linear, minimum, any]
    option_labels: [Linear, Minimum (FIR), Any (Also IIR)]
    hide: ${ 'part' if str(phase) == 'linear' else 'none' }
-   id: max_latency
    label: Max Latency (s, 0 = any)
    dtype: real
    default: '0'
    hide: ${ 'none' if max_latency else 'part' }
-   id: family
    label: Filters
    dtype: enum
    options: [equiripple, goodman_carey]
    option_labels: [Equiripple, Goodman-Carey]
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
- ${ 'Input Rate must be above 0' and samp_rate > 0 }
- ${ 'Stages must be from 1 to 23' and 1 <= stages <= 23 }
- ${ 'Ripple must be from 0.00001 to 3' and 0.00001 <= ripple_db <= 3 }
- ${ 'Attenuation must be from 20 to 135' and 20 <= attenuation_db <= 135 }
- ${ 'Passband must be under half of the lower rate' and 0 <= passband < 0.5 * samp_rate / 2 ** min(stages, 23) }
- ${ 'Stopband must be above Passband' and (passband or 0.4 * samp_rate / 2 ** min(stages, 23)) + 0.0000999999 * samp_rate / 2 ** min(stages, 23) <= (stopband or 0.5 * samp_rate / 2 ** min(stages, 23)) }
- ${ 'Passband plus Stopband must not exceed the lower rate' and (passband or 0.4 * samp_rate / 2 ** min(stages, 23)) + stopband <= 1.000000001 * samp_rate / 2 ** min(stages, 23) }
- ${ 'Max Latency must be 0 or more' and max_latency >= 0 }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.halfband_decimator_${type}(
            ${samp_rate}, ${stages},
            multirate.spec(
                passband=(${passband}) or None, stopband=(${stopband}) or None,
                ripple_db=${ripple_db}, attenuation_db=${attenuation_db}, optimize='${optimize}',
                phase='${phase}', max_latency=(${max_latency}) or None),
            family='${family}', rewrite_tags=${rewrite_tags}, command_tag=${command_tag})
    callbacks:
    - |-
        configure(**{'samp_rate': ${samp_rate}, 'spec': multirate.spec((${passband}) or None, (${stopband}) or None, ${ripple_db}, ${attenuation_db}, '${optimize}', '${phase}', (${max_latency}) or None)})

cpp_templates:
    includes: ['#include <gnuradio/multirate/halfband_decimator.h>']
    declarations: gr::multirate::halfband_decimator_${type}::sptr ${id};
    make: |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        this->${id} = gr::multirate::halfband_decimator_${type}::make(
            ${cpp.real(samp_rate)}, ${cpp.whole(stages)}, ${cpp.spec(context)},
            gr::multirate::core::halfband_family::${family});
        this->${id}->set_tag_options(${cpp.tag_options(context)});
    callbacks:
    - |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        ${cpp.command(in_rate=cpp.real(samp_rate), spec=cpp.spec(context))}
    link: ['gnuradio::gnuradio-multirate']
    packages: ['gnuradio-multirate']

documentation: |-
    Halves the rate at each stage. A half-band filter is only 6 dB down at half its low rate, so the stage at the lowest rate is one only if the stop edge lies above that.

    Passband, Stopband: one-sided edges. With B the lower of the two rates, auto means 0.4 B and 0.5 B. The stop edge may go up to B minus the passband, which lets the transition band alias.

    Ripple, Attenuation: the passband's gain is within the ripple of 1. Tones beyond the stop edge, aliases and images are down by the attenuation (20 to 135 dB).

    The block is causal, and delay() gives its delay in outputs. The Multirate Resampler can drop the delay, and drain the end of a stream or of a burst.

    Phase: the last two allow less delay, which then varies with frequency. Max Latency: it is met, or refused with the least that could be.

    Filters: Goodman and Carey's fixed ones serve wherever one will do.

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

    cmd: takes dictionaries of samp_rate and a spec's fields, with sample or time to say when. So does a tag with the command key.

file_format: 1

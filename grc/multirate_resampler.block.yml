id: multirate_resampler
label: Multirate Resampler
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
-   id: out_rate
    label: Output Rate (Hz)
    dtype: real
    default: samp_rate / 2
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
-   id: align
    label: Align
    dtype: bool
    default: 'True'
    options: ['True', 'False']
    option_labels: ['Yes', 'No']
    hide: part
-   id: phase
    label: Phase
    dtype: enum
    options: [linear, minimum, any]
    option_labels: [Linear, Minimum (FIR), Any (Also IIR)]
    hide: ${ 'part' if str(phase) == 'linear' else 'none' }
-   id: max_latency
    label: Latency Limit (s, 0 = none)
    dtype: real
    default: '0'
    hide: ${ 'none' if max_latency else 'part' }
-   id: rewrite_tags
    label: Correct Stamps
    dtype: bool
    default: 'True'
    options: ['True', 'False']
    option_labels: ['Yes', 'No']
    hide: part
    category: Tags
-   id: bursts
    label: Bursts
    dtype: bool
    default: 'True'
    options: ['True', 'False']
    option_labels: ['Yes', 'No']
    hide: part
    category: Tags
-   id: length_tag
    label: Length Tag
    dtype: string
    default: packet_len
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
- ${ in_rate > 0 }
- ${ out_rate > 0 }
- ${ out_rate <= 1e7 * in_rate and in_rate <= 1e7 * out_rate }
- ${ 0.00001 <= ripple_db <= 3 }
- ${ 20 <= attenuation_db <= 135 }
- ${ 0 <= passband < 0.5 * min(in_rate, out_rate) }
- ${ (passband or 0.4 * min(in_rate, out_rate)) + 0.0000999999 * min(in_rate, out_rate) <= (stopband or 0.5 * min(in_rate, out_rate)) }
- ${ (passband or 0.4 * min(in_rate, out_rate)) + stopband <= 1.000000001 * min(in_rate, out_rate) }
- ${ max_latency >= 0 }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.resampler_${type}(
            ${in_rate}, ${out_rate},
            multirate.spec(
                passband=(${passband}) or None, stopband=(${stopband}) or None,
                ripple_db=${ripple_db}, attenuation_db=${attenuation_db}, optimize='${optimize}',
                phase='${phase}', max_latency=(${max_latency}) or None),
            align=${align},
            rewrite_tags=${rewrite_tags}, bursts=${bursts}, length_tag=${length_tag}, command_tag=${command_tag})
    callbacks:
    - |-
        configure(**{'in_rate': ${in_rate}, 'out_rate': ${out_rate}, 'spec': multirate.spec((${passband}) or None, (${stopband}) or None, ${ripple_db}, ${attenuation_db}, '${optimize}', '${phase}', (${max_latency}) or None)})

cpp_templates:
    includes: ['#include <gnuradio/multirate/resampler.h>']
    declarations: gr::multirate::resampler_${type}::sptr ${id};
    make: |-
        <% import json %>\
        this->${id} = gr::multirate::resampler_${type}::make(
            ${in_rate}, ${out_rate},
            { ${passband} ? std::optional<double>(${passband}) : std::nullopt,
              ${stopband} ? std::optional<double>(${stopband}) : std::nullopt,
              double(${ripple_db}), double(${attenuation_db}), gr::multirate::core::objective::${optimize},
              gr::multirate::core::phase_response::${phase},
              ${max_latency} ? std::optional<double>(${max_latency}) : std::nullopt },
            ${align});
        this->${id}->set_tag_options({ ${rewrite_tags}, ${bursts}, ${json.dumps(length_tag())}, ${json.dumps(command_tag())} });
    link: ['gnuradio::gnuradio-multirate']
    packages: ['gnuradio-multirate']
    translations: {'True': 'true', 'False': 'false'}

documentation: |-
    Converts between any two rates, by the cheapest chain of filters that meets the spec.

    Passband, Stopband: one-sided edges. With B the lower of the two rates, auto means 0.4 B and 0.5 B. The stop edge may go up to B minus the passband, which lets the transition band alias.

    Ripple, Attenuation: the passband's gain is within the ripple of 1. Tones beyond the stop edge, aliases and images are down by the attenuation (20 to 135 dB).

    Align: drops the filters' delay and drains them when the stream ends. Output k is then the input at time k / output rate.

    Phase: the last two allow less delay, which then varies with frequency. Latency Limit: it is met, or refused with the least that could be.

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

    Bursts: tx_sob and tx_eob, or the length tag, mark bursts. Each comes out at once, with the whole tail of the filters.

    cmd: takes dictionaries of in_rate, out_rate, ratio and a spec's fields, with sample or time to say when. So does a tag with the command key.

file_format: 1

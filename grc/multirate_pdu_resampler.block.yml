id: multirate_pdu_resampler
label: PDU Resampler
category: '[Multirate]'
flags: [python, cpp]

parameters:
-   id: type
    label: Type
    dtype: enum
    options: [cc, ff]
    option_labels: [Complex, Float]
    hide: part
-   id: in_rate
    label: Input Rate (Hz)
    dtype: real
    default: samp_rate
-   id: out_rate
    label: Output Rate (Hz)
    dtype: real
    default: samp_rate * 4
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
    label: Max Latency (s, 0 = any)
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
-   id: length_tag
    label: Length Tag
    dtype: string
    default: packet_len
    hide: part
    category: Tags

inputs:
-   domain: message
    id: pdus
    optional: true
-   domain: message
    id: cmd
    optional: true

outputs:
-   domain: message
    id: pdus
    optional: true

asserts:
- ${ 'Input Rate must be above 0' and in_rate > 0 }
- ${ 'Output Rate must be above 0' and out_rate > 0 }
- ${ 'The rates must be within a factor of 1e7' and out_rate <= 1e7 * in_rate and in_rate <= 1e7 * out_rate }
- ${ 'Ripple must be from 0.00001 to 3' and 0.00001 <= ripple_db <= 3 }
- ${ 'Attenuation must be from 20 to 135' and 20 <= attenuation_db <= 135 }
- ${ 'Passband must be under half of the lower rate' and 0 <= passband < 0.5 * min(in_rate, out_rate) }
- ${ 'Stopband must be above Passband' and (passband or 0.4 * min(in_rate, out_rate)) + 0.0000999999 * min(in_rate, out_rate) <= (stopband or 0.5 * min(in_rate, out_rate)) }
- ${ 'Passband plus Stopband must not exceed the lower rate' and (passband or 0.4 * min(in_rate, out_rate)) + stopband <= 1.000000001 * min(in_rate, out_rate) }
- ${ 'Max Latency must be 0 or more' and max_latency >= 0 }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.pdu_resampler_${type}(
            ${in_rate}, ${out_rate},
            multirate.spec(
                passband=(${passband}) or None, stopband=(${stopband}) or None,
                ripple_db=${ripple_db}, attenuation_db=${attenuation_db}, optimize='${optimize}',
                phase='${phase}', max_latency=(${max_latency}) or None),
            align=${align},
            rewrite_tags=${rewrite_tags}, length_tag=${length_tag})
    callbacks:
    - |-
        configure(**{'in_rate': ${in_rate}, 'out_rate': ${out_rate}, 'spec': multirate.spec((${passband}) or None, (${stopband}) or None, ${ripple_db}, ${attenuation_db}, '${optimize}', '${phase}', (${max_latency}) or None)})

cpp_templates:
    includes: ['#include <gnuradio/multirate/pdu_resampler.h>']
    declarations: gr::multirate::pdu_resampler_${type}::sptr ${id};
    make: |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        this->${id} = gr::multirate::pdu_resampler_${type}::make(
            ${cpp.real(in_rate, out_rate)}, ${cpp.spec(context)}, ${cpp.flag(align)});
        this->${id}->set_tag_options(${cpp.tag_options(context)});
    callbacks:
    - |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        ${cpp.command(in_rate=cpp.real(in_rate), out_rate=cpp.real(out_rate), spec=cpp.spec(context))}
    link: ['gnuradio::gnuradio-multirate']
    packages: ['gnuradio-multirate']

documentation: |-
    Resamples each packet on its own, with the whole tail of the filters. The stamps and the length in its metadata are corrected.

    Passband, Stopband: one-sided edges. With B the lower of the two rates, auto means 0.4 B and 0.5 B. The stop edge may go up to B minus the passband, which lets the transition band alias.

    Ripple, Attenuation: the passband's gain is within the ripple of 1. Tones beyond the stop edge, aliases and images are down by the attenuation (20 to 135 dB).

    Align: starts at the time of the packet's first sample. Otherwise the rise of the filters before it is kept too.

    Phase: the last two allow less delay, which then varies with frequency. Max Latency: it is met, or refused with the least that could be.

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

    cmd: takes dictionaries of in_rate, out_rate, ratio and a spec's fields, with sample or time to say when.

file_format: 1

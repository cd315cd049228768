id: multirate_ddc
label: Multirate Down-Converter
category: '[Multirate]'
flags: [python, cpp]

parameters:
-   id: type
    label: Input Type
    dtype: enum
    options: [cc, fc, sc, bc]
    option_labels: [Complex, Float, 16-bit I/Q, 8-bit I/Q]
    option_attributes:
        input: [complex, float, sc16, sc8]
        output: [complex, complex, complex, complex]
    hide: part
-   id: offset_binary
    label: Unsigned Bytes
    dtype: bool
    default: 'False'
    options: ['True', 'False']
    option_labels: ['Yes', 'No']
    hide: ${ 'none' if str(type) == 'bc' else 'all' }
-   id: in_rate
    label: Input Rate (Hz)
    dtype: real
    default: samp_rate
-   id: out_rate
    label: Output Rate (Hz)
    dtype: real
    default: samp_rate / 4
-   id: center_freq
    label: Center Frequency (Hz)
    dtype: real
    default: '0'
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
- ${ 'Output Rate must be above 0' and out_rate > 0 }
- ${ 'The rates must be within a factor of 1e7' and out_rate <= 1e7 * in_rate and in_rate <= 1e7 * out_rate }
- ${ 'Ripple must be from 0.00001 to 3' and 0.00001 <= ripple_db <= 3 }
- ${ 'Attenuation must be from 20 to 135' and 20 <= attenuation_db <= 135 }
- ${ 'Passband must be under half of the lower rate' and 0 <= passband < 0.5 * min(in_rate, out_rate) }
- ${ 'Stopband must be above Passband' and (passband or 0.4 * min(in_rate, out_rate)) + 0.0000999999 * min(in_rate, out_rate) <= (stopband or 0.5 * min(in_rate, out_rate)) }
- ${ 'Passband plus Stopband must not exceed the lower rate' and (passband or 0.4 * min(in_rate, out_rate)) + stopband <= 1.000000001 * min(in_rate, out_rate) }
- ${ 'The center must be within half the wideband rate of 0' and abs(center_freq) <= in_rate / 2 }
- ${ 'Max Latency must be 0 or more' and max_latency >= 0 }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.ddc_${type}(
            ${in_rate}, ${out_rate}, ${center_freq},
            multirate.spec(
                passband=(${passband}) or None, stopband=(${stopband}) or None,
                ripple_db=${ripple_db}, attenuation_db=${attenuation_db}, optimize='${optimize}',
                phase='${phase}', max_latency=(${max_latency}) or None),
        % if type == 'bc':
            offset_binary=${offset_binary},
        % endif
            align=${align},
            rewrite_tags=${rewrite_tags}, command_tag=${command_tag})
    callbacks:
    - |-
        configure(**{'in_rate': ${in_rate}, 'out_rate': ${out_rate}, 'center_freq': ${center_freq}, 'spec': multirate.spec((${passband}) or None, (${stopband}) or None, ${ripple_db}, ${attenuation_db}, '${optimize}', '${phase}', (${max_latency}) or None)})

cpp_templates:
    includes: ['#include <gnuradio/multirate/ddc.h>']
    declarations: gr::multirate::ddc_${type}::sptr ${id};
    make: |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        this->${id} = gr::multirate::ddc_${type}::make(
            ${cpp.real(in_rate, out_rate, center_freq)}, ${cpp.spec(context)}, ${cpp.flag(align)},
            ${cpp.flag(offset_binary) if type == 'bc' else 'false'});
        this->${id}->set_tag_options(${cpp.tag_options(context)});
    callbacks:
    - |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        ${cpp.command(in_rate=cpp.real(in_rate), out_rate=cpp.real(out_rate), center_freq=cpp.real(center_freq), spec=cpp.spec(context))}
    link: ['gnuradio::gnuradio-multirate']
    packages: ['gnuradio-multirate']

documentation: |-
    Moves the center frequency to 0 Hz and converts the rate. A real cosine becomes a complex tone of the same amplitude.

    Center Frequency: within half the input rate of 0 Hz. It can change while running, with no step in phase.

    Unsigned Bytes: 8-bit I/Q with zero at 127.5, as rtl_sdr writes it.

    Passband, Stopband: one-sided edges. With B the lower of the two rates, auto means 0.4 B and 0.5 B. The stop edge may go up to B minus the passband, which lets the transition band alias.

    Ripple, Attenuation: the passband's gain is within the ripple of 1. Tones beyond the stop edge, aliases and images are down by the attenuation (20 to 135 dB).

    Align: drops the filters' delay and drains them when the stream ends. Output k is then the input at time k / output rate.

    Phase: the last two allow less delay, which then varies with frequency. Max Latency: it is met, or refused with the least that could be.

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

    cmd: takes dictionaries of in_rate, out_rate, freq, ramp, ratio and a spec's fields, with sample or time to say when. So does a tag with the command key.

file_format: 1

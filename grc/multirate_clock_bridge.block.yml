id: multirate_clock_bridge
label: Clock Bridge
category: '[Multirate]'
flags: [python, cpp]

parameters:
-   id: type
    label: Type
    dtype: enum
    options: [ff, cc]
    option_labels: [Float, Complex]
    option_attributes:
        input: [float, complex]
        output: [float, complex]
    hide: part
-   id: in_rate
    label: Input Rate (Hz)
    dtype: real
    default: samp_rate
-   id: out_rate
    label: Output Rate (Hz)
    dtype: real
    default: '48000'
-   id: steer_by
    label: Steer By
    dtype: enum
    options: [level, timestamps]
    option_labels: [Buffer Level, Timestamps]
-   id: buffer_time
    label: Buffer (s)
    dtype: real
    default: '0.1'
-   id: max_ppm
    label: Largest Offset (ppm)
    dtype: real
    default: '1000'
    hide: part
-   id: time_constant
    label: Time Constant (s)
    dtype: real
    default: '10'
    hide: part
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

inputs:
-   domain: stream
    dtype: ${ type.input }

outputs:
-   domain: stream
    dtype: ${ type.output }

asserts:
- ${ 'Input Rate must be above 0' and in_rate > 0 }
- ${ 'The rates must be within a factor of 5000' and in_rate / 5000 <= out_rate <= 5000 * in_rate }
- ${ 'Buffer must be from 0.001 to 10' and 0.001 <= buffer_time <= 10 }
- ${ 'Largest Offset must be from 1 to 50000' and 1 <= max_ppm <= 50000 }
- ${ 'Time Constant must be from 0.1 to 10000' and 0.1 <= time_constant <= 10000 }
- ${ 'Ripple must be from 0.00001 to 3' and 0.00001 <= ripple_db <= 3 }
- ${ 'Attenuation must be from 20 to 120' and 20 <= attenuation_db <= 120 }
- ${ 'Passband must be under half of the lower rate' and 0 <= passband < 0.5 * min(in_rate, out_rate * (1 - max_ppm / 1e6)) }
- ${ 'Stopband must be above Passband' and ((passband or 0.4 * min(in_rate, out_rate * (1 - max_ppm / 1e6))) + 0.0000999999 * min(in_rate, out_rate * (1 - max_ppm / 1e6)) <= (stopband or 0.5 * min(in_rate, out_rate * (1 - max_ppm / 1e6)))) }
- ${ 'Passband plus Stopband must not exceed the lower rate' and ((passband or 0.4 * min(in_rate, out_rate * (1 - max_ppm / 1e6))) + stopband <= 1.000000001 * min(in_rate, out_rate * (1 - max_ppm / 1e6))) }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.clock_bridge_${type}(
            ${in_rate}, ${out_rate},
            multirate.spec(
                passband=(${passband}) or None, stopband=(${stopband}) or None,
                ripple_db=${ripple_db}, attenuation_db=${attenuation_db}, optimize='${optimize}'),
            steer_by='${steer_by}', buffer=${buffer_time}, max_ppm=${max_ppm}, time_constant=${time_constant},
            rewrite_tags=${rewrite_tags})

cpp_templates:
    includes: ['#include <gnuradio/multirate/clock_bridge.h>']
    declarations: gr::multirate::clock_bridge_${type}::sptr ${id};
    make: |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        this->${id} = gr::multirate::clock_bridge_${type}::make(
            ${cpp.real(in_rate, out_rate)}, ${cpp.spec(context)},
            { gr::multirate::core::steering::${steer_by}, ${cpp.real(buffer_time, max_ppm, time_constant)} });
        this->${id}->set_tag_options(${cpp.tag_options(context)});
    link: ['gnuradio::gnuradio-multirate']
    packages: ['gnuradio-multirate']

documentation: |-
    Joins a source and a sink that have clocks of their own, such as a receiver and a sound card, by steering the ratio between their nominal rates.

    Steer By: with Buffer Level, the sink must set the pace, and the output is silence until the buffer has filled. With Timestamps, the outputs keep to the input's rx_time tags.

    Buffer: it must cover both sides' chunks and their jitter.

    Time Constant: the loop settles in about ten of them. A longer one lets less jitter through.

    Passband, Stopband: one-sided edges. With B the lower of the two rates, auto means 0.4 B and 0.5 B. The stop edge may go up to B minus the passband, which lets the transition band alias.

    Ripple, Attenuation: the passband's gain is within the ripple of 1. Tones beyond the stop edge, aliases and images are down by the attenuation (20 to 120 dB).

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

file_format: 1

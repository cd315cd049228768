id: multirate_bandpass_mapper
label: Band-Pass Mapper
category: '[Multirate]/Modulators'
flags: [python, cpp]

parameters:
-   id: type
    label: Type
    dtype: enum
    options: [ff]
    option_attributes:
        input: [float]
        output: [float]
    hide: all
-   id: samp_rate
    label: Input Rate (Hz)
    dtype: real
    default: samp_rate
-   id: low
    label: Low Edge (Hz)
    dtype: real
    default: samp_rate / 8
-   id: high
    label: High Edge (Hz)
    dtype: real
    default: samp_rate / 3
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
- ${ 'The band must lie between 0 and half the rate' and 0 <= low < high <= samp_rate / 2 }
- ${ 'Ripple must be from 0.00001 to 3' and 0.00001 <= ripple_db <= 3 }
- ${ 'Attenuation must be from 20 to 135' and 20 <= attenuation_db <= 135 }
- ${ 'Passband must be under half of the band width' and 0 <= passband < 0.5 * (high - low) }
- ${ 'Stopband must be above Passband' and (passband or 0.4 * (high - low)) + 0.0000999999 * (high - low) <= (stopband or 0.5 * (high - low)) }
- ${ 'Passband plus Stopband must not exceed the band width' and (passband or 0.4 * (high - low)) + stopband <= 1.000000001 * (high - low) }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.bandpass_mapper_${type}(
            ${samp_rate}, ${low}, ${high},
            multirate.spec(
                passband=(${passband}) or None, stopband=(${stopband}) or None,
                ripple_db=${ripple_db}, attenuation_db=${attenuation_db}, optimize='${optimize}'),
            align=${align},
            rewrite_tags=${rewrite_tags}, command_tag=${command_tag})
    callbacks:
    - |-
        configure(**{'spec': multirate.spec((${passband}) or None, (${stopband}) or None, ${ripple_db}, ${attenuation_db}, '${optimize}')})

cpp_templates:
    includes: ['#include <gnuradio/multirate/bands.h>']
    declarations: gr::multirate::bandpass_mapper_${type}::sptr ${id};
    make: |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        this->${id} = gr::multirate::bandpass_mapper_${type}::make(
            ${cpp.real(samp_rate, low, high)}, ${cpp.spec(context)}, ${cpp.flag(align)});
        this->${id}->set_tag_options(${cpp.tag_options(context)});
    callbacks:
    - |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        ${cpp.command(spec=cpp.spec(context))}
    link: ['gnuradio::gnuradio-multirate']
    packages: ['gnuradio-multirate']

documentation: |-
    Spreads any band of a real signal over the whole output, whose rate is twice the band's width.

    Passband, Stopband: count from the band's center. Auto means 0.4 and 0.5 of its width.

    Align: drops the filters' delay and drains them when the stream ends. Output k is then the input at time k / output rate.

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

    cmd: takes dictionaries of a spec's fields, with sample or time to say when. So does a tag with the command key.

file_format: 1

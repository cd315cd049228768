id: multirate_analytic_signal
label: Analytic Signal
category: '[Multirate]/Filters and Spectra'
flags: [python, cpp]

parameters:
-   id: type
    label: Type
    dtype: enum
    options: [fc]
    option_labels: [Float]
    option_attributes:
        input: [float]
        output: [complex]
    hide: all
-   id: samp_rate
    label: Input Rate (Hz)
    dtype: real
    default: samp_rate
-   id: decimation
    label: Decimation
    dtype: enum
    options: ['1', '2']
    option_labels: ['1', '2']
-   id: passband
    label: Passband (Hz, 0 = auto)
    dtype: real
    default: '0'
    hide: ${ 'none' if passband else 'part' }
-   id: ripple_db
    label: Ripple (dB)
    dtype: real
    default: '0.05'
    hide: part
-   id: attenuation_db
    label: Attenuation (dB)
    dtype: real
    default: '80'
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
- ${ 'Ripple must be from 0.00001 to 3' and 0.00001 <= ripple_db <= 3 }
- ${ 'Attenuation must be from 20 to 125' and 20 <= attenuation_db <= 125 }
- ${ 'Passband must be from 0.25 to 0.499 of the rate' and (passband == 0 or samp_rate / 4 < passband < 0.4991 * samp_rate) }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.analytic_signal_${type}(
            ${samp_rate},
            multirate.spec((${passband}) or None, None, ${ripple_db}, ${attenuation_db}), ${decimation},
            rewrite_tags=${rewrite_tags}, command_tag=${command_tag})
    callbacks:
    - |-
        configure(**{'samp_rate': ${samp_rate}, 'spec': multirate.spec((${passband}) or None, None, ${ripple_db}, ${attenuation_db})})

cpp_templates:
    includes: ['#include <gnuradio/multirate/operations.h>']
    declarations: gr::multirate::analytic_signal_${type}::sptr ${id};
    make: |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        this->${id} = gr::multirate::analytic_signal_${type}::make(
            ${cpp.real(samp_rate)}, ${cpp.spec(context)}, ${decimation});
        this->${id}->set_tag_options(${cpp.tag_options(context)});
    callbacks:
    - |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        ${cpp.command(in_rate=cpp.real(samp_rate), spec=cpp.spec(context))}
    link: ['gnuradio::gnuradio-multirate']
    packages: ['gnuradio-multirate']

documentation: |-
    From real to complex, with the negative frequencies down by the attenuation.

    Passband: the top of the band; auto means 0.45 of the rate. The band starts as far from 0 Hz as that is from half the rate.

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

    cmd: takes dictionaries of samp_rate and a spec's fields, with sample or time to say when. So does a tag with the command key.

file_format: 1

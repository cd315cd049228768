id: multirate_fractional_delay
label: Fractional Delay
category: '[Multirate]/Filters and Spectra'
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
    label: Sample Rate (Hz)
    dtype: real
    default: samp_rate
-   id: delay
    label: Delay (samples)
    dtype: real
    default: '0.5'
-   id: max_delay
    label: Greatest Delay
    dtype: real
    default: '64'
    hide: part
-   id: phase
    label: Phase (radians)
    dtype: real
    default: '0'
    hide: ${ 'none' if phase else 'part' }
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
- ${ 'Sample Rate must be above 0' and samp_rate > 0 }
- ${ 'Ripple must be from 0.00001 to 3' and 0.00001 <= ripple_db <= 3 }
- ${ 'Attenuation must be from 20 to 125' and 20 <= attenuation_db <= 125 }
- ${ 'Delay must be from 0 to its maximum, and that at most 16777216' and 0 <= delay <= max_delay <= 16777216 }
- ${ 'Phase must be within 2 pi of 0' and abs(phase) <= 6.2831853 }
- ${ 'Passband must be under 0.499 of the rate, and with a phase over 0.25' and (passband == 0 or (samp_rate / 4 if phase else 0) < passband < 0.4991 * samp_rate) }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.fractional_delay_${type}(
            ${samp_rate}, ${delay},
            multirate.spec((${passband}) or None, None, ${ripple_db}, ${attenuation_db}),
            max_delay=${max_delay}, phase=${phase},
            rewrite_tags=${rewrite_tags}, command_tag=${command_tag})
    callbacks:
    - |-
        configure(**{'delay': ${delay}})

cpp_templates:
    includes: ['#include <gnuradio/multirate/operations.h>']
    declarations: gr::multirate::fractional_delay_${type}::sptr ${id};
    make: |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        this->${id} = gr::multirate::fractional_delay_${type}::make(
            ${cpp.real(samp_rate, delay)}, ${cpp.spec(context)}, ${cpp.real(max_delay, phase)});
        this->${id}->set_tag_options(${cpp.tag_options(context)});
    callbacks:
    - |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        ${cpp.command(delay=cpp.real(delay))}
    link: ['gnuradio::gnuradio-multirate']
    packages: ['gnuradio-multirate']

documentation: |-
    Delays by any number of samples, on top of its filter's own whole delay. The delay can change while running.

    Phase: is added at positive frequencies and taken off at negative ones. That holds as far from 0 Hz as the passband is from half the rate.

    Passband: auto means 0.45 of the rate. The error within it is below both the ripple and the attenuation.

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

    cmd: takes dictionaries of delay, with sample or time to say when. So does a tag with the command key.

file_format: 1

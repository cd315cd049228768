id: multirate_ssb_demodulator
label: SSB Demodulator
category: '[Multirate]/Modulators'
flags: [python, cpp]

parameters:
-   id: type
    label: Input Type
    dtype: enum
    options: [cf, ff]
    option_labels: [Complex, Float]
    option_attributes:
        input: [complex, float]
        output: [float, float]
    hide: part
-   id: samp_rate
    label: Input Rate (Hz)
    dtype: real
    default: samp_rate
-   id: ratio
    label: Decimation
    dtype: int
    default: '4'
-   id: carrier_freq
    label: Carrier Frequency (Hz)
    dtype: real
    default: samp_rate / 4
-   id: sideband
    label: Sideband
    dtype: string
    default: usb
    options: [usb, lsb]
    option_labels: [Upper, Lower]
-   id: low
    label: Lowest Audio (Hz)
    dtype: real
    default: '300'
-   id: high
    label: Highest Audio (Hz)
    dtype: real
    default: '3000'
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
- ${ 'Decimation must be from 1 to 10000000' and 1 <= ratio <= 10000000 }
- ${ 'The audio band must lie between 0 and half the audio rate' and 0 < low < high < 0.5 * samp_rate / max(ratio, 1) }
- ${ 'The sideband must fit in the modulated rate' and (0 if str(type) == 'ff' else -samp_rate / 2) + (high if sideband == 'lsb' else 0) <= carrier_freq <= samp_rate / 2 - (high if sideband == 'usb' else 0) }
- ${ 'Attenuation must be from 20 to 125' and 20 <= attenuation_db <= 125 }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.ssb_demodulator_${type}(
            ${samp_rate}, ${ratio}, ${carrier_freq}, ${sideband},
            low=${low}, high=${high}, attenuation_db=${attenuation_db},
            rewrite_tags=${rewrite_tags}, command_tag=${command_tag})
    callbacks:
    - |-
        configure(**{'carrier_freq': ${carrier_freq}, 'sideband': ${sideband}})

cpp_templates:
    includes: ['#include <gnuradio/multirate/ssb.h>']
    declarations: gr::multirate::ssb_demodulator_${type}::sptr ${id};
    make: |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        this->${id} = gr::multirate::ssb_demodulator_${type}::make(
            ${cpp.real(samp_rate)}, ${cpp.whole(ratio)}, ${cpp.real(carrier_freq)},
            ${cpp.text(sideband)}, ${cpp.real(low, high, attenuation_db)});
        this->${id}->set_tag_options(${cpp.tag_options(context)});
    callbacks:
    - |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        ${cpp.command(center_freq=cpp.real(carrier_freq), sideband=cpp.text(sideband))}
    link: ['gnuradio::gnuradio-multirate']
    packages: ['gnuradio-multirate']

documentation: |-
    Makes audio from single sideband, by Weaver's method. The audio is flat within 0.05 dB. The carrier, the other sideband and every other line are down by the attenuation.

    Carrier Frequency, Sideband: can change while running. The band must fit the modulated signal's rate.

    The block is causal, and delay() gives its delay in outputs.

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

    cmd: takes dictionaries of freq, sideband and ramp, with sample or time to say when. So does a tag with the command key.

file_format: 1

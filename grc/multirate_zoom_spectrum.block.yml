id: multirate_zoom_spectrum
label: Zoom Spectrum
category: '[Multirate]/Filters and Spectra'
flags: [python, cpp]

parameters:
-   id: type
    label: Input Type
    dtype: enum
    options: [cc, fc]
    option_labels: [Complex, Float]
    option_attributes:
        input: [complex, float]
    hide: part
-   id: samp_rate
    label: Input Rate (Hz)
    dtype: real
    default: samp_rate
-   id: decimation
    label: Zoom
    dtype: int
    default: '4'
-   id: center_freq
    label: Center Frequency (Hz)
    dtype: real
    default: '0'
-   id: size
    label: Transform Size
    dtype: int
    default: '1024'
-   id: hop
    label: Hop (0 = size)
    dtype: int
    default: '0'
    hide: part
-   id: window
    label: Window
    dtype: enum
    options: [hann, hamming, blackman, blackman_harris, rectangular]
    option_labels: [Hann, Hamming, Blackman, Blackman-Harris, Rectangular]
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
    dtype: complex
    vlen: ${ size }

asserts:
- ${ 'Input Rate must be above 0' and samp_rate > 0 }
- ${ 'Transform Size must be from 2 to 65536' and 2 <= size <= 65536 }
- ${ 'Decimation times Hop must be from 1 to 1e9' and hop >= 0 and decimation >= 1 and decimation * (hop or size) <= 1e9 }
- ${ 'The center must be within half the wideband rate of 0' and abs(center_freq) <= samp_rate / 2 }
- ${ 'Ripple must be from 0.00001 to 3' and 0.00001 <= ripple_db <= 3 }
- ${ 'Attenuation must be from 20 to 135' and 20 <= attenuation_db <= 135 }
- ${ 'Passband must be under half of the lower rate' and 0 <= passband < 0.5 * samp_rate / max(decimation, 1) }
- ${ 'Stopband must be above Passband' and (passband or 0.4 * samp_rate / max(decimation, 1)) + 0.0000999999 * samp_rate / max(decimation, 1) <= (stopband or 0.5 * samp_rate / max(decimation, 1)) }
- ${ 'Passband plus Stopband must not exceed the lower rate' and (passband or 0.4 * samp_rate / max(decimation, 1)) + stopband <= 1.000000001 * samp_rate / max(decimation, 1) }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.zoom_spectrum_${type}(
            ${samp_rate}, ${decimation}, ${center_freq}, ${size},
            multirate.spec((${passband}) or None, (${stopband}) or None, ${ripple_db}, ${attenuation_db}),
            hop=(${hop}) or None, window='${window}',
            rewrite_tags=${rewrite_tags}, command_tag=${command_tag})
    callbacks:
    - |-
        configure(**{'samp_rate': ${samp_rate}, 'center_freq': ${center_freq}, 'spec': multirate.spec((${passband}) or None, (${stopband}) or None, ${ripple_db}, ${attenuation_db})})

cpp_templates:
    includes: ['#include <gnuradio/multirate/operations.h>', '#include <gnuradio/multirate/stft.h>']
    declarations: gr::multirate::zoom_spectrum_${type}::sptr ${id};
    make: |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        this->${id} = gr::multirate::zoom_spectrum_${type}::make(
            ${cpp.real(samp_rate)}, ${cpp.whole(decimation)}, ${cpp.real(center_freq)},
            ${cpp.whole(size, hop if hop() else size)},
            gr::multirate::core::stft_window("${window}", ${cpp.whole(size)}),
            ${cpp.spec(context)});
        this->${id}->set_tag_options(${cpp.tag_options(context)});
    callbacks:
    - |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        ${cpp.command(in_rate=cpp.real(samp_rate), center_freq=cpp.real(center_freq), spec=cpp.spec(context))}
    link: ['gnuradio::gnuradio-multirate']
    packages: ['gnuradio-multirate']

documentation: |-
    Gives complex spectra of a narrow band as vectors, in rising frequency. They span the input rate over the zoom. Within the passband, a tone has its true amplitude.

    Hop: the decimated samples from frame to frame.

    Passband, Stopband: one-sided edges. With B the lower of the two rates, auto means 0.4 B and 0.5 B. The stop edge may go up to B minus the passband, which lets the transition band alias.

    Ripple, Attenuation: the passband's gain is within the ripple of 1. Tones beyond the stop edge, aliases and images are down by the attenuation (20 to 135 dB).

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

    cmd: takes dictionaries of freq, ramp, samp_rate and a spec's fields, with sample or time to say when. So does a tag with the command key.

file_format: 1

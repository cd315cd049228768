id: multirate_stft_analysis
label: Short-Time Analysis
category: '[Multirate]/Sub-Bands'
flags: [python, cpp]

parameters:
-   id: type
    label: Signal Type
    dtype: enum
    options: [cc, fc]
    option_labels: [Complex, Float]
    option_attributes:
        signal: [complex, float]
    hide: part
-   id: size
    label: Transform Size
    dtype: int
    default: '256'
-   id: hop
    label: Hop
    dtype: int
    default: '64'
-   id: window
    label: Window
    dtype: enum
    options: [hann, hamming, blackman, blackman_harris, kaiser, bartlett, rectangular, own]
    option_labels: [Hann, Hamming, Blackman, Blackman-Harris, Kaiser, Bartlett, Rectangular, Your Own]
-   id: length
    label: Window Size (0 = auto)
    dtype: int
    default: '0'
    hide: ${ 'all' if str(window) == 'own' else 'part' }
-   id: beta
    label: Beta
    dtype: real
    default: '8.6'
    hide: ${ 'none' if str(window) == 'kaiser' else 'all' }
-   id: taps
    label: Window Taps
    dtype: real_vector
    default: '[1 / 256] * 256'
    hide: ${ 'none' if str(window) == 'own' else 'all' }
-   id: gains
    label: Channel Gains
    dtype: complex_vector
    default: '[]'
    hide: part
-   id: samp_rate
    label: Signal Rate (Hz)
    dtype: real
    default: samp_rate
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
    dtype: ${ type.signal }

outputs:
-   domain: stream
    dtype: complex
    vlen: ${ size if str(type) == 'cc' else size // 2 + 1 }

asserts:
- ${ 'Transform Size must be from 2 to 65536' and 2 <= size <= 65536 }
- ${ 'Hop must be 1 or more' and hop >= 1 }
- ${ 'Window Size must be 0 or more' and length >= 0 }
- ${ 'Give no gains, or one for each channel' and len(gains) in (0, size if str(type) == 'cc' else size // 2 + 1) }
- ${ 'Signal Rate must be above 0' and samp_rate > 0 }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.stft_analysis_${type}(
            ${size}, ${hop},
        % if window == 'own':
            ${taps},
        % else:
            '${window}', length=(${length}) or None, beta=${beta},
        % endif
            gains=${gains}, samp_rate=${samp_rate},
            rewrite_tags=${rewrite_tags})
    callbacks:
    - set_gains(${gains})

cpp_templates:
    includes: ['#include <gnuradio/multirate/stft.h>']
    declarations: gr::multirate::stft_analysis_${type}::sptr ${id};
    make: |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        this->${id} = gr::multirate::stft_analysis_${type}::make(
            ${cpp.whole(size, hop)},
        % if window == 'own':
            ${cpp.vector(taps)},
        % else:
            gr::multirate::core::stft_window("${window}", ${cpp.whole(length if length() else size)}, ${cpp.real(beta)}),
        % endif
            ${cpp.real(samp_rate)});
        this->${id}->set_gains(${cpp.vector(gains, 'gr_complex')});
        this->${id}->set_tag_options(${cpp.tag_options(context)});
    callbacks:
    - |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        set_gains(${cpp.vector(gains, 'gr_complex')})
    link: ['gnuradio::gnuradio-multirate']
    packages: ['gnuradio-multirate']

documentation: |-
    Gives the spectrum of each windowed piece as a vector, in FFT order. A real signal has size // 2 + 1 channels.

    Window Size: auto means Transform Size.

    Channel Gains: one for each channel, or none for gains of 1. They can change while running.

    Signal Rate: serves only what the block reports.

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

file_format: 1

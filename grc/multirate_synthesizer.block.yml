id: multirate_synthesizer
label: Multirate Synthesizer
category: '[Multirate]'
flags: [python, cpp]

parameters:
-   id: type
    label: Type
    dtype: enum
    options: [cc]
    option_labels: [Complex]
    hide: all
-   id: samp_rate
    label: Wideband Rate (Hz)
    dtype: real
    default: samp_rate
-   id: channels
    label: Channels
    dtype: int
    default: '4'
-   id: decimation
    label: Interpolation
    dtype: int
    default: '2'
-   id: select
    label: Select (empty = all)
    dtype: int_vector
    default: '[]'
    hide: ${ 'none' if len(select) else 'part' }
-   id: vector
    label: Ports
    dtype: bool
    default: 'False'
    options: ['False', 'True']
    option_labels: [One Per Channel, One Vector]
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
-   id: reconstruct
    label: Reconstruct
    dtype: bool
    default: 'False'
    options: ['True', 'False']
    option_labels: ['Yes', 'No']
    hide: part
-   id: stacking
    label: Stacking
    dtype: enum
    options: [even, odd]
    option_labels: [Even, Odd]
    hide: part
-   id: freq_offset
    label: Frequency Offset (spacings)
    dtype: real
    default: '0'
    hide: part
    category: More
-   id: time_offset
    label: Time Offset (samples)
    dtype: real
    default: '0'
    hide: part
    category: More
-   id: taps
    label: Taps (empty = design)
    dtype: real_vector
    default: '[]'
    hide: part
    category: More
-   id: threads
    label: Threads
    dtype: int
    default: '1'
    hide: ${ 'part' if threads == 1 else 'none' }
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
    dtype: complex
    multiplicity: ${ 1 if vector else len(select) or channels }
    vlen: ${ (len(select) or channels) if vector else 1 }
-   domain: message
    id: cmd
    optional: true

outputs:
-   domain: stream
    dtype: complex

asserts:
- ${ 'Wideband Rate must be above 0' and samp_rate > 0 }
- ${ 'Channels must be from 2 to 65536' and 2 <= channels <= 65536 }
- ${ 'Interpolation must be from 1 to Channels' and 1 <= decimation <= channels }
- ${ 'Reconstruct needs 5% of oversampling, and no taps of your own' and (not reconstruct or (1.05 * decimation <= channels and len(taps) == 0)) }
- ${ 'Select must be from -Channels to Channels - 1' and (len(select) == 0 or -channels <= min(select) and max(select) < channels) }
- ${ 'Select must not repeat a channel' and len(set(select)) == len(select) }
- ${ 'Frequency Offset must be from -1 to 1' and abs(freq_offset) <= 1 }
- ${ 'Ripple must be from 0.00001 to 3' and 0.00001 <= ripple_db <= 3 }
- ${ 'Attenuation must be from 20 to 135' and 20 <= attenuation_db <= 135 }
- ${ 'Passband must be under half of the lower rate' and 0 <= passband < 0.5 * samp_rate / max(decimation, 1) }
- ${ 'Stopband must be above Passband' and (passband or 0.4 * samp_rate / max(channels, 1)) < (stopband or 0.6 * samp_rate / max(channels, 1)) }
- ${ 'Passband plus Stopband must not exceed the lower rate' and (passband or 0.4 * samp_rate / max(channels, 1)) + stopband <= 1.000000001 * samp_rate / max(decimation, 1) }
- ${ 'Threads must be from 1 to 256' and 1 <= threads <= 256 }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.synthesizer_${type}(
            ${samp_rate}, ${channels}, ${decimation},
            multirate.spec(
                passband=(${passband}) or None, stopband=(${stopband}) or None,
                ripple_db=${ripple_db}, attenuation_db=${attenuation_db}),
            stacking='${stacking}', freq_offset=${freq_offset}, time_offset=${time_offset},
            reconstruct=${reconstruct}, taps=list(${taps}) or None,
            select=list(${select}) or None, vector=${vector},
            threads=${threads}, rewrite_tags=${rewrite_tags}, command_tag=${command_tag})
    callbacks:
    - |-
        configure(**({'taps': ${taps}} if len(${taps}) else {'spec': multirate.spec((${passband}) or None, (${stopband}) or None, ${ripple_db}, ${attenuation_db})}))

cpp_templates:
    includes: ['#include <gnuradio/multirate/synthesizer.h>']
    declarations: gr::multirate::synthesizer_${type}::sptr ${id};
    make: |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        this->${id} = gr::multirate::synthesizer_${type}::make(
            ${cpp.real(samp_rate)}, ${cpp.whole(channels, decimation)}, ${cpp.spec(context)},
            { gr::multirate::core::stacking_offset("${stacking}") + ${cpp.real(freq_offset, time_offset)},
              ${cpp.flag(reconstruct)}, ${cpp.optional_vector(taps, 'float')},
              ${cpp.optional_vector(select, 'std::int64_t')}, ${cpp.whole(threads)} },
            ${cpp.flag(vector)});
        this->${id}->set_tag_options(${cpp.tag_options(context)});
    callbacks:
    - |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        ${cpp.command(taps=cpp.vector(taps, 'float')) if len(taps()) else cpp.command(spec=cpp.spec(context))}
    link: ['gnuradio::gnuradio-multirate']
    packages: ['gnuradio-multirate']

documentation: |-
    Joins equally spaced channels into one stream.

    Channel k is centered on k * wideband rate / channels, in FFT order: the upper half are the negative frequencies. Odd stacking moves them all up by half a spacing.

    Interpolation: the wideband rate over each channel's, from 1 to the number of channels.

    Select: the channels that get ports, in this order. Negative ones count down from 0 Hz.

    Passband, Stopband: one-sided edges. Auto means 0.4 and 0.6 of the spacing.

    Reconstruct: a Channelizer and a Synthesizer with the same settings return their input, delayed. The channels must be oversampled by 5% or more.

    Frequency Offset, Time Offset: the generalized DFT's k0 and n0. Taps: your own prototype filter, in place of the spec.

    Threads: how many share the work. It pays for heavy banks.

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

    cmd: takes dictionaries of taps and a spec's fields, with sample or time to say when. So does a tag with the command key.

file_format: 1

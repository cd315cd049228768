id: multirate_channel_combiner
label: Multirate Channel Combiner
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
-   id: center_freqs
    label: Center Frequencies (Hz)
    dtype: real_vector
    default: '[-samp_rate / 4, samp_rate / 4]'
-   id: rates
    label: Rates (Hz)
    dtype: real_vector
    default: '[samp_rate / 4]'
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
-   id: ports
    label: Ports (0 = one per channel)
    dtype: int
    default: '0'
    hide: part
-   id: max_latency
    label: Max Latency (s, 0 = any)
    dtype: real
    default: '0'
    hide: part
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
    multiplicity: ${ ports or len(center_freqs) or 1 }
-   domain: message
    id: cmd
    optional: true

outputs:
-   domain: stream
    dtype: complex

asserts:
- ${ 'Wideband Rate must be above 0' and samp_rate > 0 }
- ${ 'Give one rate, or one for each center' and len(rates) in (1, len(center_freqs)) }
- ${ 'Each rate must be above 0 and at most the wideband rate' and (len(rates) == 0 or 0 < min(rates) and max(rates) <= samp_rate) }
- ${ 'Each center must be within half the wideband rate of 0' and max(map(abs, center_freqs), default=0) <= samp_rate / 2 }
- ${ 'Each channel needs a port' and (ports == 0 or ports >= len(center_freqs)) }
- ${ 'Max Latency must be 0 or more' and max_latency >= 0 }
- ${ 'Ripple must be from 0.00001 to 3' and 0.00001 <= ripple_db <= 3 }
- ${ 'Attenuation must be from 20 to 135' and 20 <= attenuation_db <= 135 }
- ${ 'Passband must be under half of the lower rate' and 0 <= passband < 0.5 * min(rates, default=samp_rate) }
- ${ 'Stopband must lie between Passband and the lowest rate minus Passband' and (stopband == 0 or passband < stopband <= min(rates, default=samp_rate) - passband) }
- ${ 'Threads must be from 1 to 256' and 1 <= threads <= 256 }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.channel_combiner_${type}(
            ${samp_rate},
            multirate.channel_list(${center_freqs}, ${rates}, multirate.spec(
                passband=(${passband}) or None, stopband=(${stopband}) or None,
                ripple_db=${ripple_db}, attenuation_db=${attenuation_db}, optimize='${optimize}')),
            ports=(${ports}) or None, max_latency=(${max_latency}) or None,
            threads=${threads}, rewrite_tags=${rewrite_tags}, command_tag=${command_tag})
    callbacks:
    - set_channels(multirate.channel_list(${center_freqs}, ${rates}, multirate.spec((${passband}) or None, (${stopband}) or None, ${ripple_db}, ${attenuation_db}, '${optimize}')))

cpp_templates:
    includes: ['#include <gnuradio/multirate/channel_combiner.h>']
    declarations: gr::multirate::channel_combiner_${type}::sptr ${id};
    make: |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        this->${id} = gr::multirate::channel_combiner_${type}::make(
            ${cpp.real(samp_rate)}, ${cpp.channels(context)},
            { ${cpp.optional(ports, 'std::int64_t')}, ${cpp.optional(max_latency)},
              0, ${cpp.whole(threads)} });
        this->${id}->set_tag_options(${cpp.tag_options(context)});
    callbacks:
    - |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        set_channels(${cpp.channels(context)})
    link: ['gnuradio::gnuradio-multirate']
    packages: ['gnuradio-multirate']

documentation: |-
    Adds channels of any center and rate into one wideband stream. An idle port's input is discarded.

    Center Frequencies, Rates: one rate for all channels, or one each. Channels may overlap. These and the spec can change while running.

    Passband, Stopband: one-sided edges. Auto means 0.4 and 0.5 of each channel's rate.

    Ports: more than there are channels leaves idle ports for channels added later.

    Max Latency: bounds the size of the blocks. All channels are aligned on one time base.

    cmd: takes dictionaries such as {action: add, port: 2, center_freq: 1e5, rate: 24e3}, {action: retune, port: 2, center_freq: 2e5} and {action: remove, port: 2}. With sample or time, one waits for that place in the wideband stream. A tag with the key Command Tag is a command for its own sample.

    Threads: how many share the work. It pays for heavy banks.

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

file_format: 1

id: multirate_qmf_analysis
label: QMF Analysis
category: '[Multirate]/Sub-Bands'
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
-   id: tree
    label: Tree
    dtype: enum
    options: [uniform, octave, pruned]
    option_labels: [Uniform, Octave, Pruned]
-   id: levels
    label: Levels
    dtype: int
    default: '2'
    hide: ${ 'all' if str(tree) == 'pruned' else 'none' }
-   id: depths
    label: Band Depths
    dtype: int_vector
    default: '[3, 3, 2, 2, 2]'
    hide: ${ 'none' if str(tree) == 'pruned' else 'all' }
-   id: filter
    label: Filter
    dtype: enum
    options: [orthogonal, haar, '8A', '12A', '16A', '12B', '16B', '24B', '16C', '24C', '32C', '32X', '48C', '24D', '32D', '48D', '64D', '32E', '48E', '64E', own]
    option_labels: [Orthogonal (Exact), Haar, Johnston 8A, Johnston 12A, Johnston 16A, Johnston 12B, Johnston 16B, Johnston 24B, Johnston 16C, Johnston 24C, Johnston 32C, Johnston 32X, Johnston 48C, Johnston 24D, Johnston 32D, Johnston 48D, Johnston 64D, Johnston 32E, Johnston 48E, Johnston 64E, Your Own]
-   id: taps
    label: Taps
    dtype: raw
    default: '[0.5, 0.5]'
    hide: ${ 'none' if str(filter) == 'own' else 'all' }
-   id: attenuation_db
    label: Attenuation (dB)
    dtype: real
    default: '80'
    hide: ${ 'none' if str(filter) == 'orthogonal' else 'all' }
-   id: transition
    label: Transition
    dtype: real
    default: '0.1'
    hide: ${ 'part' if str(filter) == 'orthogonal' else 'all' }
-   id: samp_rate
    label: Wideband Rate (Hz)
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
    dtype: ${ type.input }

outputs:
-   domain: stream
    dtype: ${ type.input }
    multiplicity: ${ len(depths) if str(tree) == 'pruned' else 2 ** min(levels, 10) if str(tree) == 'uniform' else levels + 1 }

asserts:
- ${ 'Levels must be from 1 to 10' and 1 <= levels <= 10 }
- ${ 'The depths, from 1 to 10, must make a whole tree' and 0 < len(depths) and 1 <= min(depths) and max(depths) <= 10 and sum(0.5 ** depth for depth in depths) == 1 }
- ${ 'Attenuation must be from 20 to 100' and 20 <= attenuation_db <= 100 }
- ${ 'Transition must be from 0.02 to 0.45' and 0.02 <= transition <= 0.45 }
- ${ 'Taps must be of even length' and len(taps) > 0 and (hasattr(taps[0], '__len__') or len(taps) % 2 == 0) }
- ${ 'Wideband Rate must be above 0' and samp_rate > 0 }

templates:
    imports: from gnuradio import multirate
    make: |-
        multirate.qmf_analysis_${type}(
            % if tree == 'pruned':
            max(${depths}), ${depths},
        % else:
            ${levels}, '${tree}',
        % endif
            ${taps if filter == 'own' else repr(str(filter))},
            attenuation_db=${attenuation_db}, transition=${transition}, samp_rate=${samp_rate},
            rewrite_tags=${rewrite_tags})

cpp_templates:
    includes: ['#include <gnuradio/multirate/qmf.h>']
    declarations: gr::multirate::qmf_analysis_${type}::sptr ${id};
    make: |-
        <% from gnuradio.multirate import grc_cpp as cpp %>\
        this->${id} = gr::multirate::qmf_analysis_${type}::make(
            ${cpp.qmf_arguments(context)}, ${cpp.real(samp_rate)});
        this->${id}->set_tag_options(${cpp.tag_options(context)});
    link: ['gnuradio::gnuradio-multirate']
    packages: ['gnuradio-multirate']

documentation: |-
    Splits a stream into bands by a tree of quadrature mirror filters. The ports are in rising frequency, and their delays are equalised inside.

    Tree: a uniform one has 2 ** levels bands, and an octave one levels + 1. For a pruned one, give the number of splits above each band.

    Filter: the orthogonal one reconstructs exactly. Its transition is a share of the rate at each split, from 0.02 to 0.45. Johnston's have linear phase and a small error. Your own are low-pass taps of even length, or a list with taps or a name for each level.

    Wideband Rate: serves only what the block reports.

    Correct Stamps: gives rx_time, tx_time, rx_rate and rx_freq the values that they have at the output.

file_format: 1

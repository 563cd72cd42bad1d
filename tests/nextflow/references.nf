// A network is turned into SIF, and its references go along beside it.

include { SIGNCORE_ANALYSIS } from '../../nextflow/subworkflows/signcore_analysis/main'
include { SIGNCORE_AUDIT } from '../../nextflow/modules/signcore/audit/main'
include { SIGNCORE_NETWORK } from '../../nextflow/modules/signcore/network/main'

workflow {
    profiles = files('p*.tsv')
    SIGNCORE_NETWORK([[id: 'cited'], file('network.csv'), []])
    cited = SIGNCORE_NETWORK.out.sif.join(SIGNCORE_NETWORK.out.references)
    SIGNCORE_ANALYSIS(cited.map { meta, sif, references -> [meta, profiles[0], [sif, references], []] })
    SIGNCORE_AUDIT(cited.map { meta, sif, references -> [meta, [sif, references], profiles.collect { one -> one.baseName }, profiles] })
}

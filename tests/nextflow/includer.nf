// Someone else's pipeline, which includes the subworkflow and the modules that ours does not use.

include { SIGNCORE_ANALYSIS } from '../../nextflow/subworkflows/signcore_analysis/main'
include { SIGNCORE_EXAMPLE  } from '../../nextflow/modules/signcore/example/main'
include { SIGNCORE_NETWORK  } from '../../nextflow/modules/signcore/network/main'

workflow {
    SIGNCORE_EXAMPLE(channel.of([[id: 'my ume6'], 'ume6']))
    SIGNCORE_NETWORK(SIGNCORE_EXAMPLE.out.files.map { meta, folder -> [meta, folder.resolve('network.sif'), []] })
    SIGNCORE_ANALYSIS(
        SIGNCORE_EXAMPLE.out.files
            .join(SIGNCORE_NETWORK.out.sif)
            .map { meta, folder, network -> [meta, folder.resolve('expression.tsv'), network, []] }
    )
    SIGNCORE_ANALYSIS.out.summary.view { _meta, summary -> summary.text }
}

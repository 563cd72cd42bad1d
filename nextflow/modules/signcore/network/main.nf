include { fileName ; source ; useFetched ; annotationFlags } from './text'

process SIGNCORE_NETWORK {
    tag "${fileName(meta.id)}"
    label 'process_single'

    conda "${moduleDir}/environment.yml"

    input:
    tuple val(meta), path(network, stageAs: 'network/*'), path(id_map, stageAs: 'id_map/*')

    output:
    tuple val(meta), path("*.network.sif"), emit: sif
    tuple val(meta), path("*.inputs.txt"), emit: inputs
    tuple val(meta), path("*.network.yaml"), emit: summary
    tuple val("${task.process}"), val('signcore'), eval('signcore --version | cut -c 10-'), emit: versions_signcore, topic: versions
    tuple val(meta), path("*.references.tsv"), emit: references

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = fileName(task.ext.prefix ?: meta.id)
    """
    ${useFetched([network, id_map])}
    signcore network \\
        ${source(network)} \\
        ${annotationFlags(id_map)} \\
        --output ${prefix}.network.sif \\
        --out-inputs ${prefix}.inputs.txt \\
        --out-references ${prefix}.references.tsv \\
        --summary ${prefix}.network.yaml \\
        ${args}
    """

    stub:
    def prefix = fileName(task.ext.prefix ?: meta.id)
    """
    touch ${prefix}.network.sif
    touch ${prefix}.inputs.txt
    touch ${prefix}.references.tsv
    touch ${prefix}.network.yaml
    """
}

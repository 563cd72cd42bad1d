include { quoted ; fileName ; source ; useFetched } from './text'

process SIGNCORE_EXTEND {
    tag "${fileName(meta.id)}"
    label 'process_single'

    conda "${moduleDir}/environment.yml"

    input:
    tuple val(meta), path(network, stageAs: 'network/*'), val(ids), path(profiles, stageAs: 'profiles?/*')

    output:
    tuple val(meta), path("*.proposed_edges.tsv"), emit: proposals
    tuple val(meta), path("*.proposals.json"), emit: details
    tuple val(meta), path("*.extended.sif"), emit: network
    tuple val(meta), path("*.extend.yaml"), emit: summary
    tuple val("${task.process}"), val('signcore'), eval('signcore --version | cut -c 10-'), emit: versions_signcore, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = fileName(task.ext.prefix ?: meta.id)
    def profiles_args = [profiles].flatten().collect { one -> "${quoted(one)}" }.join(' ')
    def ids_args = [ids].flatten().collect { one -> "--name=${quoted(one)}" }.join(' ')
    """
    ${useFetched([network])}
    signcore extend \\
        ${source(network)} \\
        ${profiles_args} \\
        ${ids_args} \\
        --output ${prefix}.proposed_edges.tsv \\
        --details ${prefix}.proposals.json \\
        --apply ${prefix}.extended.sif \\
        --summary ${prefix}.extend.yaml \\
        ${args}
    """

    stub:
    def prefix = fileName(task.ext.prefix ?: meta.id)
    """
    touch ${prefix}.proposed_edges.tsv
    touch ${prefix}.proposals.json
    touch ${prefix}.extended.sif
    touch ${prefix}.extend.yaml
    """
}

include { quoted ; fileName ; source ; useFetched } from './text'

process SIGNCORE_REDUCE {
    tag "${fileName(meta.id)}"
    label 'process_single'

    conda "${moduleDir}/environment.yml"

    input:
    tuple val(meta), path(network, stageAs: 'network/*'), path(profile, stageAs: 'profile/*')

    output:
    tuple val(meta), path("*.reduced.sif"), emit: network
    tuple val(meta), path("*.reduced_profile.tsv"), emit: profile
    tuple val(meta), path("*.reasons.tsv"), emit: reasons
    tuple val(meta), path("*.reduce.yaml"), emit: summary
    tuple val("${task.process}"), val('signcore'), eval('signcore --version | cut -c 10-'), emit: versions_signcore, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = fileName(task.ext.prefix ?: meta.id)
    """
    ${useFetched([network])}
    signcore reduce \\
        ${source(network)} \\
        ${quoted(profile)} \\
        --name=${quoted(meta.id)} \\
        --out-network ${prefix}.reduced.sif \\
        --out-profile ${prefix}.reduced_profile.tsv \\
        --reasons ${prefix}.reasons.tsv \\
        --summary ${prefix}.reduce.yaml \\
        ${args}
    """

    stub:
    def prefix = fileName(task.ext.prefix ?: meta.id)
    """
    touch ${prefix}.reduced.sif
    touch ${prefix}.reduced_profile.tsv
    touch ${prefix}.reasons.tsv
    touch ${prefix}.reduce.yaml
    """
}

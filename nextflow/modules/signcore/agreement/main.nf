include { quoted ; fileName ; source ; useFetched } from './text'

process SIGNCORE_AGREEMENT {
    tag "${fileName(meta.id)}"
    label 'process_single'

    conda "${moduleDir}/environment.yml"

    input:
    tuple val(meta), path(network, stageAs: 'network/*'), path(profile, stageAs: 'profile/*')

    output:
    tuple val(meta), path("*.agreement.tsv"), emit: agreement
    tuple val(meta), path("*.agreement.yaml"), emit: summary
    tuple val("${task.process}"), val('signcore'), eval('signcore --version | cut -c 10-'), emit: versions_signcore, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = fileName(task.ext.prefix ?: meta.id)
    """
    ${useFetched([network])}
    signcore agreement \\
        ${source(network)} \\
        ${quoted(profile)} \\
        --name=${quoted(meta.id)} \\
        --jobs ${task.cpus} \\
        --output ${prefix}.agreement.tsv \\
        --summary ${prefix}.agreement.yaml \\
        ${args}
    """

    stub:
    def prefix = fileName(task.ext.prefix ?: meta.id)
    """
    touch ${prefix}.agreement.tsv
    touch ${prefix}.agreement.yaml
    """
}

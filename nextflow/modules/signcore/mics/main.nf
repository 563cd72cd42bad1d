include { quoted ; fileName ; failIfTerminated ; source ; useFetched } from './text'

process SIGNCORE_MICS {
    tag "${fileName(meta.id)}"
    label 'process_low'

    conda "${moduleDir}/environment.yml"

    input:
    tuple val(meta), path(network, stageAs: 'network/*'), path(profile, stageAs: 'profile/*')

    output:
    tuple val(meta), path("*.mics.tsv"), emit: mics
    tuple val(meta), path("*.families.tsv"), emit: families
    tuple val(meta), path("*.mics.yaml"), emit: summary
    tuple val("${task.process}"), val('signcore'), eval('signcore --version | cut -c 10-'), emit: versions_signcore, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = fileName(task.ext.prefix ?: meta.id)
    """
    ${useFetched([network])}
    signcore mics \\
        ${source(network)} \\
        ${quoted(profile)} \\
        --name=${quoted(meta.id)} \\
        --jobs ${task.cpus} \\
        --output ${prefix}.mics.tsv \\
        --families ${prefix}.families.tsv \\
        --summary ${prefix}.mics.yaml \\
        ${args}

    ${failIfTerminated("${prefix}.mics.yaml")}
    """

    stub:
    def prefix = fileName(task.ext.prefix ?: meta.id)
    """
    touch ${prefix}.mics.tsv
    touch ${prefix}.families.tsv
    touch ${prefix}.mics.yaml
    """
}

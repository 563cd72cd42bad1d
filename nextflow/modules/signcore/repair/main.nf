include { quoted ; fileName ; failIfTerminated ; source ; useFetched } from './text'

process SIGNCORE_REPAIR {
    tag "${fileName(meta.id)}"
    label 'process_single'

    conda "${moduleDir}/environment.yml"

    input:
    tuple val(meta), path(network, stageAs: 'network/*'), path(profile, stageAs: 'profile/*')

    output:
    tuple val(meta), path("*.repairs.tsv"), emit: repairs
    tuple val(meta), path("*.repair.yaml"), emit: summary
    tuple val("${task.process}"), val('signcore'), eval('signcore --version | cut -c 10-'), emit: versions_signcore, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = fileName(task.ext.prefix ?: meta.id)
    """
    ${useFetched([network])}
    signcore repair \\
        ${source(network)} \\
        ${quoted(profile)} \\
        --name=${quoted(meta.id)} \\
        --jobs ${task.cpus} \\
        --output ${prefix}.repairs.tsv \\
        --summary ${prefix}.repair.yaml \\
        ${args}

    ${failIfTerminated("${prefix}.repair.yaml")}
    """

    stub:
    def prefix = fileName(task.ext.prefix ?: meta.id)
    """
    touch ${prefix}.repairs.tsv
    touch ${prefix}.repair.yaml
    """
}

include { quoted ; fileName ; citedSource ; useFetched } from './text'

process SIGNCORE_AUDIT {
    tag "${fileName(meta.id)}"
    label 'process_single'

    conda "${moduleDir}/environment.yml"

    input:
    tuple val(meta), path(network, stageAs: 'network/*'), val(ids), path(profiles, stageAs: 'profiles?/*')

    output:
    tuple val(meta), path("*.audit.tsv"), emit: audit
    tuple val(meta), path("*.audited.sif"), emit: network
    tuple val(meta), path("*.audit.yaml"), emit: summary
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
    signcore audit \\
        ${citedSource(network)} \\
        ${profiles_args} \\
        ${ids_args} \\
        --output ${prefix}.audit.tsv \\
        --apply ${prefix}.audited.sif \\
        --summary ${prefix}.audit.yaml \\
        ${args}
    """

    stub:
    def prefix = fileName(task.ext.prefix ?: meta.id)
    """
    touch ${prefix}.audit.tsv
    touch ${prefix}.audited.sif
    touch ${prefix}.audit.yaml
    """
}

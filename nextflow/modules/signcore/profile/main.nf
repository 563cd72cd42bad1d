include { quoted ; fileName } from '../text'

process SIGNCORE_PROFILE {
    tag "${fileName(meta.id)}"
    label 'process_single'

    conda "${moduleDir}/environment.yml"

    input:
    tuple val(meta), path(data, stageAs: 'data/*'), path(network, stageAs: 'network/*'), path(id_map, stageAs: 'id_map/*')

    output:
    tuple val(meta), path("*.profile.tsv"), emit: profile
    tuple val(meta), path("*.profile.yaml"), emit: summary
    tuple val("${task.process}"), val('signcore'), eval('signcore --version | cut -c 10-'), emit: versions_signcore, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = fileName(task.ext.prefix ?: meta.id)
    def network_arg = network ? "--network ${quoted(network)}" : ''
    def id_map_arg = id_map ? "--id-map ${quoted(id_map)}" : ''
    """
    signcore profile \\
        ${quoted(data)} \\
        --name=${quoted(meta.id)} \\
        ${network_arg} \\
        ${id_map_arg} \\
        --output ${prefix}.profile.tsv \\
        --summary ${prefix}.profile.yaml \\
        ${args}
    """

    stub:
    def prefix = fileName(task.ext.prefix ?: meta.id)
    """
    touch ${prefix}.profile.tsv
    touch ${prefix}.profile.yaml
    """
}

include { quoted ; fileName ; citedSource ; useFetched } from './text'

process SIGNCORE_MERGE {
    tag "${fileName(meta.id)}"
    label 'process_single'

    conda "${moduleDir}/environment.yml"

    input:
    tuple val(meta), path(network, stageAs: 'network/*'), path(profile, stageAs: 'profile/*'), path(mics, stageAs: 'mics/*')

    output:
    tuple val(meta), path("*.regions.tsv"), emit: regions
    tuple val(meta), path("*.suspects.tsv"), emit: suspects
    tuple val(meta), path("*.regions.sif"), emit: sif
    tuple val(meta), path("*.regions_nodes.tsv"), emit: nodes
    tuple val(meta), path("*.regions.cyjs"), emit: cytoscape
    tuple val(meta), path("*.merge.yaml"), emit: summary
    tuple val("${task.process}"), val('signcore'), eval('signcore --version | cut -c 10-'), emit: versions_signcore, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = fileName(task.ext.prefix ?: meta.id)
    """
    ${useFetched([network])}
    signcore merge \\
        ${citedSource(network)} \\
        ${quoted(profile)} \\
        ${quoted(mics)} \\
        --name=${quoted(meta.id)} \\
        --output ${prefix}.regions.tsv \\
        --suspects ${prefix}.suspects.tsv \\
        --sif ${prefix}.regions.sif \\
        --node-table ${prefix}.regions_nodes.tsv \\
        --cytoscape-json ${prefix}.regions.cyjs \\
        --summary ${prefix}.merge.yaml \\
        ${args}
    """

    stub:
    def prefix = fileName(task.ext.prefix ?: meta.id)
    """
    touch ${prefix}.regions.tsv
    touch ${prefix}.suspects.tsv
    touch ${prefix}.regions.sif
    touch ${prefix}.regions_nodes.tsv
    touch ${prefix}.regions.cyjs
    touch ${prefix}.merge.yaml
    """
}

include { quoted ; fileName ; source ; useFetched ; annotationFlags } from './text'

process SIGNCORE_RUN {
    tag "${fileName(meta.id)}"
    label 'process_low'

    conda "${moduleDir}/environment.yml"

    input:
    tuple val(meta), val(ids), path(data, stageAs: 'data?/*'), path(network, stageAs: 'network/*'), path(id_map, stageAs: 'id_map/*')

    output:
    tuple val(meta), path("*.results/*", type: 'dir'), emit: results
    tuple val(meta), path("*.suspects.tsv"), emit: suspects
    tuple val(meta), path("*.regulators.tsv"), emit: regulators
    tuple val(meta), path("*.run.yaml"), emit: summary
    tuple val("${task.process}"), val('signcore'), eval('signcore --version | cut -c 10-'), emit: versions_signcore, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = fileName(task.ext.prefix ?: meta.id)
    def data_args = [data].flatten().collect { one -> source(one) }.join(' ')
    def ids_args = [ids].flatten().collect { one -> "--name=${quoted(one)}" }.join(' ')
    """
    ${useFetched([data, network, id_map])}
    signcore run \\
        ${source(network)} \\
        ${data_args} \\
        ${ids_args} \\
        ${annotationFlags(id_map)} \\
        --jobs ${task.cpus} \\
        --outdir ${prefix}.results \\
        --summary ${prefix}.run.yaml \\
        ${args}

    for table in suspects regulators; do
        awk 'NR == 1 || FNR > 1' ${prefix}.results/*/\$table.tsv > ${prefix}.\$table.tsv
    done
    """

    stub:
    def prefix = fileName(task.ext.prefix ?: meta.id)
    """
    mkdir -p ${prefix}.results/stub
    touch ${prefix}.suspects.tsv
    touch ${prefix}.regulators.tsv
    touch ${prefix}.run.yaml
    """
}

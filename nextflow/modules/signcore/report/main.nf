include { quoted ; fileName ; citedSource ; useFetched } from './text'

process SIGNCORE_REPORT {
    tag "${fileName(meta.id)}"
    label 'process_single'

    conda "${moduleDir}/environment.yml"

    input:
    tuple val(meta), path(network, stageAs: 'network/*'), path(profile, stageAs: 'profile/*'), path(mics, stageAs: 'mics/*'), path(repairs, stageAs: 'repairs/*'), path(predictions, stageAs: 'predictions/*'), path(summaries, stageAs: 'summaries?/*')

    output:
    tuple val(meta), path("*.report.html"), emit: html
    tuple val(meta), path("*.figures", type: 'dir'), emit: figures
    tuple val(meta), path("*.report.yaml"), emit: summary
    tuple val("${task.process}"), val('signcore'), eval('signcore --version | cut -c 10-'), emit: versions_signcore, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = fileName(task.ext.prefix ?: meta.id)
    def repairs_arg = repairs ? "--repairs ${quoted(repairs)}" : ''
    def predictions_arg = predictions ? "--predictions ${quoted(predictions)}" : ''
    def summaries_args = [summaries].flatten().collect { one -> "--from-summary ${quoted(one)}" }.join(' ')
    """
    ${useFetched([network])}
    signcore report \\
        ${citedSource(network)} \\
        ${quoted(profile)} \\
        ${quoted(mics)} \\
        --name=${quoted(meta.id)} \\
        ${repairs_arg} \\
        ${predictions_arg} \\
        ${summaries_args} \\
        --output ${prefix}.report.html \\
        --figures ${prefix}.figures \\
        --summary ${prefix}.report.yaml \\
        ${args}
    """

    stub:
    def prefix = fileName(task.ext.prefix ?: meta.id)
    """
    touch ${prefix}.report.html
    mkdir ${prefix}.figures
    touch ${prefix}.report.yaml
    """
}

include { quoted ; fileName ; failIfTerminated ; source ; useFetched } from './text'

process SIGNCORE_PREDICT {
    tag "${fileName(meta.id)}"
    label 'process_single'

    conda "${moduleDir}/environment.yml"

    input:
    tuple val(meta), path(network, stageAs: 'network/*'), path(profile, stageAs: 'profile/*')

    output:
    tuple val(meta), path("*.{predictions,likely_signs}.tsv"), emit: predictions
    tuple val(meta), path("*.predict.yaml"), emit: summary
    tuple val("${task.process}"), val('signcore'), eval('signcore --version | cut -c 10-'), emit: versions_signcore, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = fileName(task.ext.prefix ?: meta.id)
    def table = meta.method == 'evidence' ? 'likely_signs' : 'predictions'
    def method_arg = meta.method ? "--method ${quoted(meta.method)}" : ''
    """
    ${useFetched([network])}
    signcore predict \\
        ${source(network)} \\
        ${quoted(profile)} \\
        --name=${quoted(meta.id)} \\
        --jobs ${task.cpus} \\
        ${method_arg} \\
        --output ${prefix}.${table}.tsv \\
        --summary ${prefix}.predict.yaml \\
        ${args}

    ${failIfTerminated("${prefix}.predict.yaml")}
    """

    stub:
    def prefix = fileName(task.ext.prefix ?: meta.id)
    def table = meta.method == 'evidence' ? 'likely_signs' : 'predictions'
    """
    touch ${prefix}.${table}.tsv
    touch ${prefix}.predict.yaml
    """
}

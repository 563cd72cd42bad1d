include { quoted ; fileName } from './text'

process SIGNCORE_EXAMPLE {
    tag "${fileName(meta.id)}"
    label 'process_single'

    conda "${moduleDir}/environment.yml"

    input:
    tuple val(meta), val(example)

    output:
    tuple val(meta), path("*.example", type: 'dir'), emit: files
    tuple val(meta), path("*.example.yaml"), emit: summary
    tuple val("${task.process}"), val('signcore'), eval('signcore --version | cut -c 10-'), emit: versions_signcore, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = fileName(task.ext.prefix ?: meta.id)
    """
    signcore example \\
        ${quoted(example)} \\
        ${prefix}.example \\
        --summary ${prefix}.example.yaml \\
        ${args}
    """

    stub:
    def prefix = fileName(task.ext.prefix ?: meta.id)
    """
    mkdir ${prefix}.example
    touch ${prefix}.example.yaml
    """
}

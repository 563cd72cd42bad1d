include { quoted ; fileName } from './text'

process SIGNCORE_COMPARE {
    tag "${fileName(meta.id)}"
    label 'process_single'

    conda "${moduleDir}/environment.yml"

    input:
    tuple val(meta), path(summaries, stageAs: 'summaries?/*'), path(tables, stageAs: 'tables?/*')

    output:
    tuple val(meta), path("*.comparison.tsv"), emit: table
    tuple val(meta), path("*.index.html"), emit: html
    tuple val(meta), path("*.recurring_suspects.tsv"), emit: recurring
    tuple val(meta), path("*.signcore_mqc.json"), emit: multiqc
    tuple val(meta), path("*.{png,pdf,svg}"), emit: plots, optional: true
    tuple val(meta), path("*.compare.yaml"), emit: summary
    tuple val("${task.process}"), val('signcore'), eval('signcore --version | cut -c 10-'), emit: versions_signcore, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = fileName(task.ext.prefix ?: meta.id)
    def summaries_args = [summaries].flatten().collect { one -> "${quoted(one)}" }.join(' ')
    def tables_args = [tables].flatten().collect { one ->
        "${one.name.endsWith('regulators.tsv') ? '--regulators' : one.name.endsWith('audit.tsv') ? '--audit' : one.name.endsWith('.json') ? '--proposals' : '--suspects'} ${quoted(one)}"
    }
    def networks_args = (meta.networks ?: []).collect { one -> "--network-name=${quoted(one)}" }.join(' ')
    """
    signcore compare \\
        ${summaries_args} \\
        ${tables_args.join(' ')} \\
        ${networks_args} \\
        --output ${prefix}.comparison.tsv \\
        --html ${prefix}.index.html \\
        --recurring ${prefix}.recurring_suspects.tsv \\
        --multiqc ${prefix}.signcore_mqc.json \\
        --figures plots \\
        --summary ${prefix}.compare.yaml \\
        ${args}

    for plot in plots/*; do
        if [ -f \$plot ]; then mv \$plot ${prefix}.\${plot#plots/}; fi
    done
    """

    stub:
    def prefix = fileName(task.ext.prefix ?: meta.id)
    """
    touch ${prefix}.comparison.tsv
    touch ${prefix}.index.html
    touch ${prefix}.recurring_suspects.tsv
    touch ${prefix}.signcore_mqc.json
    touch ${prefix}.compare.yaml
    """
}

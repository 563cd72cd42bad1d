include { quoted ; fileName ; source ; useFetched ; annotationFlags } from './text'

process SIGNCORE_PROFILE {
    tag "${fileName(meta.id)}"
    label 'process_single'

    conda "${moduleDir}/environment.yml"

    input:
    tuple val(meta), path(data, stageAs: 'data/*'), path(network, stageAs: 'network/*'), path(id_map, stageAs: 'id_map/*')

    output:
    tuple val(meta), path("*.profile.tsv"), emit: profile, optional: true
    tuple val(meta), path("*.measured.tsv"), emit: measured, optional: true
    tuple val(meta), path("*.profile.yaml"), emit: summary, optional: true
    tuple val(meta), path("*.comparisons.yaml"), emit: comparisons, optional: true
    tuple val("${task.process}"), val('signcore'), eval('signcore --version | cut -c 10-'), emit: versions_signcore, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = fileName(task.ext.prefix ?: meta.id)
    def network_arg = network ? "--network ${source(network)}" : ''
    def contrast_arg = meta.contrast ? "--contrast=${quoted(meta.contrast)}" : ''
    """
    ${useFetched([data, network, id_map])}
    read_data() {
        signcore profile \\
            ${source(data)} \\
            --name=${quoted(meta.id)} \\
            ${network_arg} \\
            ${annotationFlags(id_map)} \\
            ${contrast_arg} \\
            --summary ${prefix}.profile.yaml \\
            ${args} \\
            "\$@"
    }

    if ${args.contains('--sweep')}; then
        read_data --output ${prefix}.profile.tsv
    else
        read_data --outdir signs --measured-dir measured
        set -- signs/*
        if [ \$# -gt 1 ]; then
            mv ${prefix}.profile.yaml ${prefix}.comparisons.yaml
        else
            mv signs/* ${prefix}.profile.tsv
            mv measured/* ${prefix}.measured.tsv
        fi
    fi
    """

    stub:
    def prefix = fileName(task.ext.prefix ?: meta.id)
    """
    touch ${prefix}.profile.tsv
    touch ${prefix}.measured.tsv
    touch ${prefix}.profile.yaml
    """
}

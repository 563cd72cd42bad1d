include { quoted ; fileName ; failIfTerminated ; source ; useFetched } from './text'

process SIGNCORE_FIT {
    tag "${fileName(meta.id)}"
    label 'process_single'

    conda "${moduleDir}/environment.yml"

    input:
    tuple val(meta), path(network, stageAs: 'network/*'), val(ids), path(profiles, stageAs: 'profiles?/*')

    output:
    tuple val(meta), path("*.fits.tsv"), emit: fits
    tuple val(meta), path("*.fitted.sif"), emit: network, optional: true
    tuple val(meta), path("*.inputs.txt"), emit: inputs
    tuple val(meta), path("*.fit.yaml"), emit: summary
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
    signcore fit \\
        ${source(network)} \\
        ${profiles_args} \\
        ${ids_args} \\
        --output ${prefix}.fits.tsv \\
        --apply ${prefix}.fitted.sif \\
        --out-inputs ${prefix}.inputs.txt \\
        --summary ${prefix}.fit.yaml \\
        ${args}

    ${failIfTerminated("${prefix}.fit.yaml")}
    """

    stub:
    def prefix = fileName(task.ext.prefix ?: meta.id)
    """
    touch ${prefix}.fits.tsv
    touch ${prefix}.fitted.sif
    touch ${prefix}.inputs.txt
    touch ${prefix}.fit.yaml
    """
}

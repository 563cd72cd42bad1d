include { quoted ; fileName } from './text'

process SIGNCORE_GET {
    tag "${fileName(meta.id)}"
    label 'process_single'
    label 'needs_internet'

    conda "${moduleDir}/environment.yml"

    input:
    tuple val(meta), val(name)

    output:
    tuple val(meta), path("*.signcore-cache", type: 'dir'), emit: cache
    tuple val(meta), path("*.get.yaml"), emit: summary
    tuple val("${task.process}"), val('signcore'), eval('signcore --version | cut -c 10-'), emit: versions_signcore, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = fileName(task.ext.prefix ?: meta.id)
    def bare = name.toString() - ~/^get:/
    def folder = "${fileName(bare)}.signcore-cache"
    def annotation_arg = bare.toUpperCase().startsWith('GSE') ? '--annotation platform' : ''
    """
    path=\$(
        signcore get \\
            ${quoted("get:${bare}")} \\
            ${annotation_arg} \\
            --summary ${prefix}.get.yaml \\
            ${args}
    )

    # Later tasks may not see the user's cache. They get a copy of each file in the summary, with its record.
    mkdir ${folder}
    cp -p "\$path" ${folder}
    grep 'sha256:' ${prefix}.get.yaml | grep -oE '[0-9a-f]{64}' > checksums
    for record in "\${path%/*}"/*.signcore.json; do
        if grep -qsFf checksums "\$record"; then cp -fp "\$record" "\${record%.signcore.json}" ${folder}; fi
    done
    """

    stub:
    def prefix = fileName(task.ext.prefix ?: meta.id)
    """
    mkdir ${fileName(name.toString() - ~/^get:/)}.signcore-cache
    touch ${prefix}.get.yaml
    """
}

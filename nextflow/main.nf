#!/usr/bin/env nextflow

// Confront each sample of a samplesheet with a signed network, compare the results, and propose the edges that it lacks.

include { SIGNCORE_ANALYSIS } from './subworkflows/signcore_analysis/main'
include { SIGNCORE_GET } from './modules/signcore/get/main'
include { SIGNCORE_RUN } from './modules/signcore/run/main'
include { SIGNCORE_AUDIT } from './modules/signcore/audit/main'
include { SIGNCORE_EXTEND } from './modules/signcore/extend/main'
include { SIGNCORE_COMPARE } from './modules/signcore/compare/main'
include { folderName ; namesIn } from './modules/signcore/text'
include { batchSize ; checkParameters ; helpText ; schema } from './pipeline/parameters'
include { isNamed ; readSamplesheet ; stageable } from './pipeline/samplesheet'

workflow {
    if (params.help.toString() == 'true') {
        println(helpText())
    }
    else {
        rules = schema()
        checkParameters(params, rules)
        SIGNCORE(readSamplesheet(params, rules), batchSize(params))
    }
}

workflow SIGNCORE {
    take:
    samples
    batch_size

    main:
    names = samples.collectMany { sample -> sample.drop(1).flatten() }.findAll { one -> isNamed(one) }.unique()
    SIGNCORE_GET(channel.fromList(names).map { name -> [[id: name - 'get:'], name] })
    // Nothing starts unless every name could be fetched.
    ready = SIGNCORE_GET.out.cache
        .toList()
        .filter { caches -> caches.size() == names.size() }
        .map { caches -> withFetched(samples, caches.collectEntries { meta, cache -> ["get:${meta.id}".toString(), cache] }) }

    SIGNCORE_ANALYSIS(ready.flatMap { all -> batch_size == 1 ? all : [] })
    batched = ready
        .flatMap { all -> batch_size == 1 ? [] : batches(all, batch_size) }
        .mix(SIGNCORE_ANALYSIS.out.unsplit.flatMap { sample -> batches([sample], 1) })
    SIGNCORE_RUN(batched)

    one_by_one = SIGNCORE_ANALYSIS.out.summary
        .join(SIGNCORE_ANALYSIS.out.suspects)
        .join(SIGNCORE_ANALYSIS.out.regulators)
        .join(SIGNCORE_ANALYSIS.out.measured)
        .map { meta, summary, suspects, regulators, network, measured ->
            [id: meta.id, share: 1d / (meta.comparisons ?: 1), summary: summary, tables: [suspects, regulators], network: [file: network] + meta.network, profiles: [[meta.id, measured]]]
        }
    in_batches = SIGNCORE_RUN.out.summary
        .join(SIGNCORE_RUN.out.suspects)
        .join(SIGNCORE_RUN.out.regulators)
        .join(batched)
        .map { meta, summary, suspects, regulators, _ids, _data, network, _id_map ->
            def profiles = namesIn(summary).collect { name -> [name, measuredOf(name, summary)] }
            [id: meta.id, share: meta.samples, summary: summary, tables: [suspects, regulators], network: [file: network] + meta.network, profiles: profiles]
        }
    // Sorted, so that -resume finds the same tasks again. Nothing is compared unless every sample is there.
    results = one_by_one
        .mix(in_batches)
        .toSortedList { a, b -> a.id <=> b.id }
        .filter { all -> all.sum(0) { result -> result.share } > samples.size() - 1e-6 }

    networks = results.flatMap { all -> byNetwork(all) }
    SIGNCORE_AUDIT(networks)
    SIGNCORE_EXTEND(networks)
    of_networks = SIGNCORE_AUDIT.out.audit
        .join(SIGNCORE_EXTEND.out.details)
        .map { meta, audit, details -> [id: meta.id, name: meta.network.name, tables: [audit, details]] }
        .toSortedList { a, b -> a.id <=> b.id }
    SIGNCORE_COMPARE(
        results
            .map { all -> [all] }
            .combine(of_networks.map { each -> [each] })
            .filter { all, each -> each.size() == byNetwork(all).size() }
            .map { all, each ->
                def meta = [id: 'all', networks: each.size() > 1 ? each.collect { network -> network.name } : []]
                [meta, all.collect { result -> result.summary }, (all + each).collectMany { result -> result.tables }]
            }
    )

    SIGNCORE_COMPARE.out.html.view { _page -> "open: ${params.outdir}/index.html" }

    SIGNCORE_ANALYSIS.out.versions
        .mix(SIGNCORE_GET.out.versions_signcore, SIGNCORE_RUN.out.versions_signcore, SIGNCORE_AUDIT.out.versions_signcore)
        .mix(SIGNCORE_EXTEND.out.versions_signcore, SIGNCORE_COMPARE.out.versions_signcore)
        .map { step, tool, version -> "${step.tokenize(':').last()}: {${tool}: '${version}'}".toString() }
        .unique()
        .mix(channel.of("Workflow: {nextflow: '${nextflow.version}'}".toString()))
        .collectFile(name: 'versions.yml', storeDir: params.outdir, sort: true, newLine: true, cache: false)
}

// Each get:NAME gives way to the folder that holds it.
def withFetched(samples, caches) {
    return samples.collect { meta, data, network, tables ->
        [meta, caches[data] ?: data, caches[network] ?: network, tables.collect { table -> caches[table] ?: table }]
    }
}

// A batch's folders are named after its samples, so their paths are users' text.
def measuredOf(name, summary) {
    return stageable(summary.resolveSibling("sample.results/${folderName(name)}/measured.tsv"))
}

// Each network with its profiles. If there are several, each goes by its first sample.
def byNetwork(results) {
    def groups = results.groupBy { result -> [result.network.file, result.network.flags] }
    return groups.values().collect { own ->
        def network = own[0].network
        def profiles = own.collectMany { result -> result.profiles }.sort { profile -> profile[0] }
        def id = groups.size() == 1 ? 'all' : "from_${(profiles ? profiles[0][0] : own[0].id)}".toString()
        [[id: id, network: network.subMap('name', 'flags')], network.file, profiles.collect { profile -> profile[0] }, profiles.collect { profile -> profile[1] }]
    }
}

// Samples share a task only if they share a network, id maps and flags.
def batches(samples, size) {
    return samples
        .groupBy { sample -> [sample[0].thresholds, sample[0].network, sample[2], sample[3]] }
        .values()
        .collectMany { alike -> alike.collate(size) }
        .collect { batch ->
            def meta = [id: "from_${batch[0][0].id}".toString(), samples: batch.size(), contents: batch.collect { sample -> sample[0].contents }] + batch[0][0].subMap('thresholds', 'network')
            [meta, batch.collect { sample -> sample[0].id }, batch.collect { sample -> sample[1] }, batch[0][2], batch[0][3]]
        }
}

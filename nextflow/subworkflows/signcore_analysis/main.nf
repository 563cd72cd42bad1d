// From expression data to the report, with one task for each step of each sample.

include { SIGNCORE_PROFILE } from '../../modules/signcore/profile/main'
include { SIGNCORE_PROFILE as SIGNCORE_COMPARISON } from '../../modules/signcore/profile/main'
include { SIGNCORE_AGREEMENT } from '../../modules/signcore/agreement/main'
include { SIGNCORE_REGULATORS } from '../../modules/signcore/regulators/main'
include { SIGNCORE_REDUCE } from '../../modules/signcore/reduce/main'
include { SIGNCORE_CHECK } from '../../modules/signcore/check/main'
include { SIGNCORE_MICS } from '../../modules/signcore/mics/main'
include { SIGNCORE_MERGE } from '../../modules/signcore/merge/main'
include { SIGNCORE_REPAIR } from '../../modules/signcore/repair/main'
include { SIGNCORE_PREDICT } from '../../modules/signcore/predict/main'
include { SIGNCORE_PREDICT as SIGNCORE_LIKELY_SIGNS } from '../../modules/signcore/predict/main'
include { SIGNCORE_REPORT } from '../../modules/signcore/report/main'
include { folderName ; namesIn } from '../../modules/signcore/profile/text'

workflow SIGNCORE_ANALYSIS {
    take:
    samples // [ val(meta), path(data), path(network) or [network, references], path(id_map) or [] ]

    main:
    SIGNCORE_PROFILE(samples.map { meta, data, network, id_map -> [meta, data, uncited(network), id_map] })
    tables = samples
        .join(SIGNCORE_PROFILE.out.comparisons)
        .map { meta, data, network, id_map, summary -> [sample: [meta, data, network, id_map], metas: metasOf(meta, namesIn(summary))] }
        .branch { table ->
            unsplit: table.sample[0].max_split && table.metas.size() > table.sample[0].max_split
            to_split: true
        }
    comparisons = tables.to_split.flatMap { table -> table.metas.collect { own -> [own] + table.sample.drop(1) } }
    SIGNCORE_COMPARISON(comparisons.map { meta, data, network, id_map -> [meta, data, uncited(network), id_map] })
    cited = samples
        .mix(comparisons)
        .map { meta, _data, network, _id_map -> [meta, network] }
        .join(SIGNCORE_PROFILE.out.measured.mix(SIGNCORE_COMPARISON.out.measured), failOnDuplicate: true)
    whole = cited.map { meta, network, profile -> [meta, uncited(network), profile] }

    SIGNCORE_AGREEMENT(whole)
    SIGNCORE_REGULATORS(whole)
    SIGNCORE_LIKELY_SIGNS(whole.map { meta, network, profile -> [meta + [method: 'evidence'], network, profile] })
    SIGNCORE_REDUCE(whole)
    SIGNCORE_CHECK(whole)
    SIGNCORE_MICS(whole)
    SIGNCORE_REPAIR(whole)
    SIGNCORE_PREDICT(whole)

    // Families may go further than the table of MICs.
    with_mics = cited.join(SIGNCORE_MICS.out.families)
    SIGNCORE_MERGE(with_mics)

    // Repair and predict may be switched off with ext.when.
    SIGNCORE_REPORT(
        with_mics
            .join(SIGNCORE_PROFILE.out.summary.mix(SIGNCORE_COMPARISON.out.summary))
            .join(optionalResults(SIGNCORE_REPAIR.out.repairs, SIGNCORE_REPAIR.out.summary), remainder: true)
            .join(optionalResults(SIGNCORE_PREDICT.out.predictions, SIGNCORE_PREDICT.out.summary), remainder: true)
            .filter { row -> row.size() == 7 && row[1] }
            .map { meta, network, profile, mics, summary, repair, predict ->
                def summaries = [summary] + [repair, predict].findAll().collect { result -> result.summary }
                [meta, network, profile, mics, repair?.table ?: [], predict?.table ?: [], summaries]
            }
    )

    versions = SIGNCORE_PROFILE.out.versions_signcore.mix(
        SIGNCORE_AGREEMENT.out.versions_signcore,
        SIGNCORE_REGULATORS.out.versions_signcore,
        SIGNCORE_LIKELY_SIGNS.out.versions_signcore,
        SIGNCORE_REDUCE.out.versions_signcore,
        SIGNCORE_CHECK.out.versions_signcore,
        SIGNCORE_MICS.out.versions_signcore,
        SIGNCORE_MERGE.out.versions_signcore,
        SIGNCORE_REPAIR.out.versions_signcore,
        SIGNCORE_PREDICT.out.versions_signcore,
        SIGNCORE_REPORT.out.versions_signcore,
    )

    emit:
    profile     = SIGNCORE_PROFILE.out.profile.mix(SIGNCORE_COMPARISON.out.profile)
    measured    = whole
    agreement   = SIGNCORE_AGREEMENT.out.agreement
    regulators  = SIGNCORE_REGULATORS.out.regulators
    likely      = SIGNCORE_LIKELY_SIGNS.out.predictions.map { meta, table -> [meta - [method: 'evidence'], table] }
    verdict     = SIGNCORE_CHECK.out.verdict
    mics        = SIGNCORE_MICS.out.mics
    families    = SIGNCORE_MICS.out.families
    regions     = SIGNCORE_MERGE.out.regions
    suspects    = SIGNCORE_MERGE.out.suspects
    repairs     = SIGNCORE_REPAIR.out.repairs
    predictions = SIGNCORE_PREDICT.out.predictions
    report      = SIGNCORE_REPORT.out.html
    figures     = SIGNCORE_REPORT.out.figures
    summary     = SIGNCORE_REPORT.out.summary
    unsplit     = tables.unsplit.map { table -> table.sample }
    versions    = versions
}

// Each comparison of a table becomes a sample, named as `signcore run` names it.
def metasOf(meta, contrasts) {
    def ids = contrasts.collect { contrast -> "${meta.id}.${contrast}".toString() }
    if (ids.collect { id -> folderName(id).toLowerCase() }.unique().size() < ids.size() || ids.any { id -> id.bytes.length > 200 }) {
        error("The comparisons of ${meta.id} would not each get a folder of their own. Give them shorter and distinct names.")
    }
    return [ids, contrasts].transpose().collect { id, contrast -> meta + [id: id, contrast: contrast, comparisons: ids.size()] + (meta.folder ? [folder: folderName(id)] : [:]) }
}

// Only merge and report show references.
def uncited(network) {
    return [network].flatten()[0]
}

def optionalResults(tables, summaries) {
    return tables.join(summaries).map { meta, table, summary -> [meta, [table: table, summary: summary]] }
}

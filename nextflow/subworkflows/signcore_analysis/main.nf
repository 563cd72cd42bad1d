// From expression data to the report, with one task for each step of each sample.

include { SIGNCORE_PROFILE } from '../../modules/signcore/profile/main'
include { SIGNCORE_REDUCE  } from '../../modules/signcore/reduce/main'
include { SIGNCORE_CHECK   } from '../../modules/signcore/check/main'
include { SIGNCORE_MICS    } from '../../modules/signcore/mics/main'
include { SIGNCORE_MERGE   } from '../../modules/signcore/merge/main'
include { SIGNCORE_REPAIR  } from '../../modules/signcore/repair/main'
include { SIGNCORE_PREDICT } from '../../modules/signcore/predict/main'
include { SIGNCORE_REPORT  } from '../../modules/signcore/report/main'

workflow SIGNCORE_ANALYSIS {
    take:
    samples // [ val(meta), path(data), path(network), path(id_map) or [] ]

    main:
    SIGNCORE_PROFILE(samples)
    whole = samples
        .map { meta, _data, network, _id_map -> [meta, network] }
        .join(SIGNCORE_PROFILE.out.profile, failOnDuplicate: true)

    // The reduction keeps the MICs, but not the counts, repairs or predictions.
    SIGNCORE_REDUCE(whole)
    SIGNCORE_MICS(SIGNCORE_REDUCE.out.network.join(SIGNCORE_REDUCE.out.profile))
    SIGNCORE_CHECK(whole)
    SIGNCORE_REPAIR(whole)
    SIGNCORE_PREDICT(whole)

    with_mics = whole.join(SIGNCORE_MICS.out.mics)
    SIGNCORE_MERGE(with_mics)

    // Repair and predict may be switched off with ext.when.
    SIGNCORE_REPORT(
        with_mics
            .join(SIGNCORE_PROFILE.out.summary)
            .join(optionalResults(SIGNCORE_REPAIR.out.repairs, SIGNCORE_REPAIR.out.summary), remainder: true)
            .join(optionalResults(SIGNCORE_PREDICT.out.predictions, SIGNCORE_PREDICT.out.summary), remainder: true)
            .filter { row -> row.size() == 7 && row[1] }
            .map { meta, network, profile, mics, summary, repair, predict ->
                def summaries = [summary] + [repair, predict].findAll().collect { result -> result.summary }
                [meta, network, profile, mics, repair?.table ?: [], predict?.table ?: [], summaries]
            }
    )

    versions = SIGNCORE_PROFILE.out.versions_signcore.mix(
        SIGNCORE_REDUCE.out.versions_signcore,
        SIGNCORE_CHECK.out.versions_signcore,
        SIGNCORE_MICS.out.versions_signcore,
        SIGNCORE_MERGE.out.versions_signcore,
        SIGNCORE_REPAIR.out.versions_signcore,
        SIGNCORE_PREDICT.out.versions_signcore,
        SIGNCORE_REPORT.out.versions_signcore,
    )

    emit:
    profile     = SIGNCORE_PROFILE.out.profile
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
    versions    = versions
}

def optionalResults(tables, summaries) {
    return tables.join(summaries).map { meta, table, summary -> [meta, [table: table, summary: summary]] }
}

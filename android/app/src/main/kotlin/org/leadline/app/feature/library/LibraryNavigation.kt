package org.leadline.app.feature.library

import org.leadline.app.findings.FindingsNavigation
import org.leadline.core.LogKind

/** The ways on from the list of recordings. */
class ListNavigation(
    val openDetails: (path: String) -> Unit,
    val openCard: () -> Unit,
    val openDeleted: () -> Unit,
    val openTrends: () -> Unit,
    val openBackup: () -> Unit,
)

/** The ways on from one recording. */
class DetailsNavigation(
    val back: () -> Unit,
    val openSend: () -> Unit,
    val openLabel: () -> Unit,
    val diary: DiaryNavigation,
    val findings: FindingsNavigation,
)

/** The ways into a recording's diary. Null opens a new entry. */
class DiaryNavigation(val openSymptom: (sample: Long?) -> Unit, val openLog: (LogKind, startS: Double?) -> Unit)

package org.leadline.app.station

import org.leadline.core.Parcel
import org.leadline.core.Selection

fun Transfers.pack(findings: Findings, parcel: Parcel, purpose: Purpose) =
    packing(purpose) { task -> findings.ask { pack(parcel, outbox.path, task) } }

/** Sums up one person's recordings in one PDF. */
fun Transfers.packHistory(selection: Selection, parcel: Parcel, purpose: Purpose) =
    packing(purpose) { task -> call { packHistory(selection, parcel, outbox.path, task) } }

/** The measures of an EMG, an EEG or an EGG, as CSV files. */
fun Transfers.packMeasures(findings: Findings, purpose: Purpose) =
    packing(purpose) { findings.ask { exportMeasures(outbox.path) } }

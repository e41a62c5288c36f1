package org.leadline.app.feature.send

import android.net.Uri
import androidx.lifecycle.ViewModel
import kotlinx.coroutines.flow.StateFlow
import org.leadline.app.station.Findings
import org.leadline.app.station.Purpose
import org.leadline.app.station.Station
import org.leadline.app.station.Transfer
import org.leadline.app.station.pack
import org.leadline.app.viewmodel.derivedStateFlow
import org.leadline.core.Parcel

class SendViewModel(private val station: Station) : ViewModel() {
    /** The path of the recording that is under way. */
    val underWay: StateFlow<String?> =
        derivedStateFlow(station.recorder.current) { station.recorder.current.value?.path }

    /** The files that are going in or out, whichever page asked for them. */
    val transfer: StateFlow<Transfer?> = station.transfers.current

    fun send(findings: Findings, parcel: Parcel, purpose: Purpose) = station.transfers.pack(findings, parcel, purpose)

    fun save(paths: List<String>, to: Uri) = station.transfers.save(paths, to)

    fun dismissTransfer() = station.transfers.dismiss()
}

package org.leadline.app.feature.backup

import android.net.Uri
import androidx.lifecycle.ViewModel
import kotlinx.coroutines.flow.StateFlow
import org.leadline.app.station.Station
import org.leadline.app.viewmodel.derivedStateFlow
import org.leadline.app.viewmodel.loadedSettings

class BackupViewModel(private val station: Station) : ViewModel() {
    val lastMs: StateFlow<Long?> = derivedStateFlow(station.settings) { station.loadedSettings.backedUpUnixMs }

    fun backUp(to: Uri, password: String?) = station.transfers.backUp(to, password)

    fun restore(picked: List<Uri>) = station.transfers.open(picked)
}

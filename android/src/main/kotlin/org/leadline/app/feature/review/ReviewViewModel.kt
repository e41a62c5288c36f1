package org.leadline.app.feature.review

import androidx.lifecycle.ViewModel
import org.leadline.app.station.Station
import org.leadline.core.BeatClass
import org.leadline.core.Episode
import org.leadline.core.Group

/** Corrects the open recording. Its new findings come through `AnalysisViewModel`. */
class ReviewViewModel(private val station: Station) : ViewModel() {
    fun setDismissed(episode: Episode, dismissed: Boolean) =
        station.studies.correct { this.setDismissed(episode, dismissed) }

    fun relabel(group: Group, label: BeatClass) = station.studies.correct { this.relabel(group.number, label) }
}

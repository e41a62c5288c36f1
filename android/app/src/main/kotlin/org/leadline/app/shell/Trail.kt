package org.leadline.app.shell

import androidx.compose.runtime.Stable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.saveable.listSaver
import androidx.compose.runtime.setValue
import org.leadline.core.LogKind
import java.io.Serializable

/** A page of the app. Android keeps these only while the same release runs, so they are no stored format. */
@Suppress("SerialVersionUIDInSerializableClass", "JavaIoSerializableObjectMustHaveReadResolve")
sealed interface Place : Serializable {
    /** Names the page's saved state. */
    val key: String get() = toString()

    data object Measure : Place

    /** [justDeleted] is the path from which "Undo" brings a recording back. */
    data class Recordings(val justDeleted: String? = null) : Place {
        override val key: String get() = "Recordings"
    }

    data object Settings : Place

    data object Pair : Place

    data object BoardName : Place

    data object Board : Place

    data object BoardCard : Place

    data object Gain : Place

    data object SelfTest : Place

    data object Electrodes : Place

    data object View : Place

    data object Prepare : Place

    data object Training : Place

    data object Experiment : Place

    data object Deleted : Place

    data class Details(val path: String) : Place

    data class Trace(val path: String, val atS: Double) : Place

    data class Episodes(val path: String, val code: String) : Place

    data class Groups(val path: String) : Place

    data class Send(val path: String) : Place

    data class Label(val path: String) : Place

    /** With no [sample], a new one. */
    data class Symptom(val path: String, val sample: Long?) : Place

    /** With no [startS], a new entry. */
    data class Log(val path: String, val kind: LogKind, val startS: Double?) : Place

    data object Trends : Place

    data object Backup : Place

    data object People : Place

    /** With no [id], a new one. */
    data class Person(val id: String?) : Place
}

/** The tab, and the pages opened over it. */
@Stable
class Trail(start: List<Place> = listOf(Place.Measure)) {
    var places by mutableStateOf(start)
        private set

    val tab: Place get() = places.first()
    val top: Place get() = places.last()
    val canGoBack: Boolean get() = places != listOf(Place.Measure)

    /** A double tap opens one page. An offer to undo ends here. */
    fun open(place: Place) {
        if (place::class == top::class) return
        places = places.map { if (it is Place.Recordings) Place.Recordings() else it } + place
    }

    fun switchTo(tab: Place) {
        places = listOf(tab)
    }

    /** From another tab, back leads to Measure. */
    fun back() {
        places = places.dropLast(1).ifEmpty { listOf(Place.Measure) }
    }

    companion object {
        val saver = listSaver<Trail, Place>(save = { it.places }, restore = { Trail(it) })
    }
}

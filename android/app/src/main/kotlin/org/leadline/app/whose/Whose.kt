package org.leadline.app.whose

import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.produceState
import androidx.compose.runtime.remember
import androidx.lifecycle.ViewModel
import androidx.lifecycle.compose.collectAsStateWithLifecycle
import kotlinx.coroutines.flow.StateFlow
import org.leadline.app.station.Station
import org.leadline.app.station.person
import org.leadline.app.viewmodel.launchNow
import org.leadline.app.viewmodel.loadedSettings
import org.leadline.app.viewmodel.stationViewModel
import org.leadline.core.People
import org.leadline.core.Person
import org.leadline.core.Summary

/**
 * Whose something is, and how to change that. [suggestion] is a name that may be meant, and is only ever offered.
 * [choose] takes a person's id, or null for nobody; [name] takes the name of someone who may be new.
 */
class Whose(
    val people: List<Person> = emptyList(),
    val person: Person? = null,
    val suggestion: String = "",
    val choose: (id: String?) -> Unit = {},
    val name: (name: String, fromNowOn: Boolean) -> Unit = { _, _ -> },
)

class WhoseViewModel(private val station: Station) : ViewModel() {
    private val household = station.household

    val people: StateFlow<People> = household.people

    fun ofRecording(summary: Summary, people: People): Whose {
        val assign: suspend (String?) -> Unit = { household.assign(listOf(summary.path), it) }
        return whose(people, people.person(summary.person), assign)
    }

    fun ofWearer(people: People): Whose = whose(people, people.wearer) { household.chooseWearer(it) }

    private fun whose(people: People, person: Person?, choose: suspend (String?) -> Unit) = Whose(
        people.all,
        person,
        suggestion = station.loadedSettings.patient.takeIf { old -> people.all.none { it.name == old } }.orEmpty(),
        choose = { id -> launchNow { choose(id) } },
        name = { name, fromNowOn -> launchNow { household.named(name, fromNowOn)?.let { choose(it) } } },
    )

    suspend fun cannotPrint(text: String): String = household.cannotPrint(text)
}

@Composable
fun rememberWhose(summary: Summary): Whose {
    val viewModel = stationViewModel(::WhoseViewModel)
    val people by viewModel.people.collectAsStateWithLifecycle()
    return remember(summary.path, summary.person, people) { viewModel.ofRecording(summary, people) }
}

/** Whom new recordings belong to. */
@Composable
fun rememberWearer(): Whose {
    val viewModel = stationViewModel(::WhoseViewModel)
    val people by viewModel.people.collectAsStateWithLifecycle()
    return remember(people) { viewModel.ofWearer(people) }
}

/** The characters that a report of [person]'s [recordings] would print as boxes. */
@Composable
fun rememberUnprintable(person: Person?, recordings: List<Summary>, more: String? = null): String {
    val viewModel = stationViewModel(::WhoseViewModel)
    val text = remember(person, recordings, more) {
        val details = person?.run { listOf(name, recordNumber, medicines, conditions) }.orEmpty()
        (details + listOfNotNull(more) + recordings.flatMap { it.ownWords() }).joinToString("")
    }
    return produceState("", text) { value = viewModel.cannotPrint(text) }.value
}

private fun Summary.ownWords(): List<String> = listOfNotNull(title, notes, programme?.training?.muscle) +
    symptoms.map { it.diary.note } +
    log.map { it.text } +
    programme?.cues.orEmpty().map { it.name }

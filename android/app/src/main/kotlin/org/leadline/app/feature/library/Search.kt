package org.leadline.app.feature.library

import androidx.annotation.StringRes
import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.Column
import androidx.compose.runtime.Composable
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.unit.dp
import org.leadline.app.R
import org.leadline.app.parts.Chips
import org.leadline.app.parts.Field
import org.leadline.app.words.CHECK_S
import org.leadline.app.words.localTime
import org.leadline.app.words.nameRes
import org.leadline.app.words.nameResources
import org.leadline.app.words.shownName
import org.leadline.core.Person
import org.leadline.core.ResultGroup
import org.leadline.core.Summary
import org.leadline.core.limits
import java.io.Serializable

/** Which recordings the list shows. */
enum class Showing(@param:StringRes val label: Int) {
    ALL(R.string.filter_all),
    FINDINGS(R.string.filter_findings),
    AF(R.string.filter_af),
    SYMPTOMS(R.string.filter_symptoms),
    LONG(R.string.filter_long),
    ;

    fun has(summary: Summary): Boolean = when (this) {
        ALL -> true
        FINDINGS -> summary.digest?.group in setOf(ResultGroup.AF, ResultGroup.OTHER_FINDING)
        AF -> summary.digest?.hasAf == true
        SYMPTOMS -> summary.symptoms.isNotEmpty()
        LONG -> summary.plannedS != CHECK_S && summary.durationS > 2 * CHECK_S
    }
}

/** With no [person], everybody's recordings match. */
data class Search(val text: String = "", val showing: Showing = Showing.ALL, val person: String? = null) :
    Serializable {
    /** Each word must be in a recording's title, notes, result, diary, date or person's name. */
    fun among(shelf: Shelf, word: (resource: Int) -> String): List<Summary> {
        val wanted = text.split(' ', '　').filter { it.isNotEmpty() }
        return shelf.listing.recordings.filter { showing.has(it) && (person == null || it.person == person) }.filter {
            val name = shelf.people.find { person -> person.id == it.person }?.name
            val words by lazy { (it.searchable(word) + listOfNotNull(name)).joinToString("\n") }
            wanted.all { part -> words.contains(part, ignoreCase = true) }
        }
    }

    private companion object {
        const val serialVersionUID = 1L
    }
}

private fun Summary.searchable(word: (resource: Int) -> String): List<String> =
    listOf(title, notes, word(signal.nameRes), localTime()?.toLocalDate()?.toString().orEmpty()) +
        digest?.headlines?.values.orEmpty() +
        symptoms.flatMap { symptom -> symptom.diary.nameResources().map(word) + symptom.diary.note } +
        log.map { it.text }

@Composable
internal fun SearchFields(search: Search, people: List<Person>, onChange: (Search) -> Unit) {
    Column(verticalArrangement = Arrangement.spacedBy(12.dp)) {
        Field(R.string.search_field, search.text, limits().titleChars) { onChange(search.copy(text = it)) }
        Chips(Showing.entries, search.showing, { onChange(search.copy(showing = it)) }) { stringResource(it.label) }
        if (people.size > 1) {
            val chosen = people.find { it.id == search.person }
            Chips(listOf(null) + people, chosen, { onChange(search.copy(person = it?.id)) }) { person ->
                person?.shownName() ?: stringResource(R.string.filter_everybody)
            }
        }
    }
}

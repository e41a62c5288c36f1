package org.leadline.app.feature.people

import androidx.compose.foundation.layout.ColumnScope
import androidx.compose.material3.MaterialTheme
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.remember
import androidx.compose.runtime.saveable.mapSaver
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.compose.ui.platform.LocalContext
import androidx.compose.ui.res.stringResource
import org.leadline.app.R
import org.leadline.app.parts.Caption
import org.leadline.app.parts.Card
import org.leadline.app.parts.Chips
import org.leadline.app.parts.Entry
import org.leadline.app.parts.Field
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.Heading
import org.leadline.app.parts.MainButton
import org.leadline.app.parts.Page
import org.leadline.app.parts.Question
import org.leadline.app.parts.QuietButton
import org.leadline.app.parts.SaveOnLeaving
import org.leadline.app.parts.Toggle
import org.leadline.app.parts.ValueEntry
import org.leadline.app.parts.askingFirst
import org.leadline.app.parts.pickDate
import org.leadline.app.words.dateOf
import org.leadline.app.words.shownName
import org.leadline.core.Person
import org.leadline.core.Sex
import org.leadline.core.limits
import java.time.LocalDate

private const val OLDEST_YEARS = 120L

/** Where the calendar opens when no birth date is set. */
private const val USUAL_AGE_YEARS = 60L

private val SEXES = mapOf(
    Sex.FEMALE to R.string.sex_female,
    Sex.MALE to R.string.sex_male,
    Sex.OTHER to R.string.sex_other,
    null to R.string.not_given,
)

private val PersonSaver = mapSaver(
    save = { person ->
        with(person) {
            mapOf("id" to id, "name" to name, "born" to birthDate, "sex" to sex, "number" to recordNumber) +
                mapOf("medicines" to medicines, "conditions" to conditions, "af" to hasKnownAf)
        }
    },
    restore = { saved ->
        Person(
            id = saved["id"] as String,
            name = saved["name"] as String,
            birthDate = saved["born"] as String?,
            sex = saved["sex"] as Sex?,
            recordNumber = saved["number"] as String,
            medicines = saved["medicines"] as String,
            conditions = saved["conditions"] as String,
            hasKnownAf = saved["af"] as Boolean,
        )
    },
)

@Composable
fun PeopleScreen(people: List<Person>, onBack: () -> Unit, onOpen: (id: String?) -> Unit) {
    val add: @Composable ColumnScope.() -> Unit = {
        MainButton(R.string.person_add, { onOpen(null) }, glyph = Glyph.PLUS)
    }
    Page(stringResource(R.string.people_title), onBack, add) {
        Caption(stringResource(R.string.people_text))
        for (person in people) {
            Card {
                Entry({ onOpen(person.id) }) {
                    Text(person.shownName(), style = MaterialTheme.typography.titleMedium)
                    person.birthDate?.let { Caption(dateOf(LocalDate.parse(it))) }
                }
            }
        }
    }
}

/** Changes to someone who is stored are kept on leaving. A new person is added only by the button. */
@Composable
fun PersonScreen(
    stored: Person,
    onSave: (Person, then: () -> Unit) -> Unit,
    onRemove: () -> Unit,
    onBack: () -> Unit,
) {
    var person by rememberSaveable(stateSaver = PersonSaver) { mutableStateOf(stored) }
    var removed by remember { mutableStateOf(false) }
    val isNew = stored.id.isEmpty()
    SaveOnLeaving(person, stored) { if (!isNew && !removed) onSave(it) {} }
    val askToRemove = askingFirst(Question.REMOVE_PERSON) {
        removed = true
        onRemove()
        onBack()
    }
    val done = { if (isNew && person != stored) onSave(person, onBack) else onBack() }
    Page(stringResource(R.string.person_title), onBack, { MainButton(R.string.done, done) }) {
        Caption(stringResource(R.string.person_text))
        Field(R.string.person_name, person.name, limits().titleChars) { person = person.copy(name = it) }
        BirthDate(person.birthDate?.let(LocalDate::parse)) { person = person.copy(birthDate = it?.toString()) }
        Heading(stringResource(R.string.person_sex))
        Chips(SEXES.keys.toList(), person.sex, {
            person = person.copy(sex = it)
        }) { stringResource(SEXES.getValue(it)) }
        Field(R.string.person_number, person.recordNumber, limits().titleChars) {
            person = person.copy(recordNumber = it)
        }
        Field(R.string.person_medicines, person.medicines, limits().noteChars, lines = 2) {
            person = person.copy(medicines = it)
        }
        Field(R.string.person_conditions, person.conditions, limits().noteChars, lines = 2) {
            person = person.copy(conditions = it)
        }
        Card {
            Toggle(stringResource(R.string.person_af), stringResource(R.string.person_af_text), person.hasKnownAf) {
                person = person.copy(hasKnownAf = it)
            }
        }
        if (!isNew) QuietButton(R.string.person_remove, askToRemove, Glyph.BIN)
    }
}

@Composable
private fun BirthDate(born: LocalDate?, onChange: (LocalDate?) -> Unit) {
    val context = LocalContext.current
    Card {
        ValueEntry(R.string.person_born, born?.let { dateOf(it) } ?: stringResource(R.string.not_given)) {
            val today = LocalDate.now()
            context.pickDate(born ?: today.minusYears(USUAL_AGE_YEARS), today.minusYears(OLDEST_YEARS)..today, onChange)
        }
        if (born != null) QuietButton(R.string.person_born_clear, { onChange(null) })
    }
}

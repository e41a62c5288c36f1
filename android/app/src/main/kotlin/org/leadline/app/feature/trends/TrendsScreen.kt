package org.leadline.app.feature.trends

import androidx.annotation.StringRes
import androidx.compose.foundation.layout.ColumnScope
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.compose.ui.platform.LocalContext
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.semantics.Role
import org.leadline.app.R
import org.leadline.app.parts.Banner
import org.leadline.app.parts.Card
import org.leadline.app.parts.Chips
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.Heading
import org.leadline.app.parts.Page
import org.leadline.app.parts.Question
import org.leadline.app.parts.QuietButton
import org.leadline.app.parts.SecondButton
import org.leadline.app.parts.Tile
import org.leadline.app.parts.Tiles
import org.leadline.app.parts.Tone
import org.leadline.app.parts.ValueEntry
import org.leadline.app.parts.askingFirst
import org.leadline.app.parts.pickDate
import org.leadline.app.sending.PasswordChoice
import org.leadline.app.sending.SendButtons
import org.leadline.app.sending.isUsable
import org.leadline.app.sending.localParcel
import org.leadline.app.station.Purpose
import org.leadline.app.whose.UnprintableNote
import org.leadline.app.words.dateOf
import org.leadline.app.words.shownName
import org.leadline.core.Parcel
import org.leadline.core.Person
import org.leadline.core.Selection
import org.leadline.core.Trends
import java.io.Serializable
import java.time.LocalDate

private const val MOST_YEARS = 50L

/** How far back the trends go. */
enum class Reach(@param:StringRes val label: Int, val months: Long) {
    MONTH(R.string.reach_month, months = 1),
    QUARTER(R.string.reach_quarter, months = 3),
    HALF_YEAR(R.string.reach_half_year, months = 6),
    YEAR(R.string.reach_year, months = 12),
    ;

    fun firstDay(last: LocalDate): LocalDate = last.minusMonths(months).plusDays(1)
}

/** Whose recordings, and from which dates. */
data class Choice(
    val person: String?,
    val last: LocalDate = LocalDate.now(),
    val first: LocalDate = Reach.MONTH.firstDay(last),
) : Serializable {
    fun selection() = Selection(person, first.toEpochDay(), last.toEpochDay())

    private companion object {
        const val serialVersionUID = 1L
    }
}

/** [trends] is null until they have been read. [awaited] recordings have no result yet. */
data class TrendsState(
    val people: List<Person>,
    val choice: Choice,
    val trends: Trends?,
    val awaited: Int = 0,
    val unprintable: String = "",
)

class TrendsActions(val choose: (Choice) -> Unit, val claimNameless: () -> Unit, val send: (Parcel, Purpose) -> Unit)

@Composable
fun TrendsScreen(state: TrendsState, actions: TrendsActions, onBack: () -> Unit) {
    val (people, choice, trends) = state
    var password by rememberSaveable { mutableStateOf<String?>(null) }
    val report = localParcel()
    val hasAny = trends != null && trends.recordings > 0
    val person = people.find { it.id == choice.person }
    val send: @Composable ColumnScope.() -> Unit = {
        SendButtons(hasAny && isUsable(password)) { actions.send(report.copy(password = password), it) }
    }
    Page(stringResource(R.string.trends_title), onBack, send) {
        if (people.size > 1) {
            Chips(people, person, { actions.choose(choice.copy(person = it?.id)) }) { it?.shownName().orEmpty() }
        } else if (person != null) {
            Heading(person.shownName())
        }
        Dates(choice, actions.choose)
        if (state.awaited > 0) Banner(stringResource(R.string.trends_awaited, state.awaited), tone = Tone.PLAIN)
        if (trends == null) return@Page
        if (person != null && trends.nameless.isNotEmpty()) {
            val claim = askingFirst(Question.CLAIM, actions.claimNameless)
            Banner(stringResource(R.string.trends_nameless, trends.nameless.size), tone = Tone.PLAIN) {
                SecondButton(stringResource(R.string.trends_claim, person.shownName()), claim)
            }
        }
        if (!hasAny) return@Page Text(stringResource(R.string.trends_empty))
        if (trends.isDemo) Banner(stringResource(R.string.details_demo), glyph = Glyph.INFO)
        TrendCharts(trends)
        Heading(stringResource(R.string.send_title))
        Text(stringResource(R.string.trends_send_text))
        if (person == null) Banner(stringResource(R.string.trends_no_name), tone = Tone.PLAIN)
        UnprintableNote(state.unprintable)
        QuietButton(R.string.send_view, { actions.send(report, Purpose.VIEW) }, Glyph.EYE)
        PasswordChoice(password) { password = it }
    }
}

@Composable
private fun Dates(choice: Choice, onChoose: (Choice) -> Unit) {
    val context = LocalContext.current
    val today = LocalDate.now()
    val reach = Reach.entries.find { choice.last == today && choice.first == it.firstDay(today) }
    Tiles(Reach.entries, across = 2) { one, modifier ->
        Tile(stringResource(one.label), one == reach, Role.RadioButton, modifier) {
            onChoose(choice.copy(first = one.firstDay(today), last = today))
        }
    }
    Tiles(listOf(true, false), across = 2) { isFirst, modifier ->
        Card(modifier) {
            if (isFirst) {
                ValueEntry(R.string.trends_from, dateOf(choice.first)) {
                    context.pickDate(choice.first, today.minusYears(MOST_YEARS)..choice.last) {
                        onChoose(choice.copy(first = it))
                    }
                }
            } else {
                ValueEntry(R.string.trends_to, dateOf(choice.last)) {
                    context.pickDate(choice.last, choice.first..today) { onChoose(choice.copy(last = it)) }
                }
            }
        }
    }
}

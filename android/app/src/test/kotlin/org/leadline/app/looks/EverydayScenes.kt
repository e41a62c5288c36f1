package org.leadline.app.looks

import org.leadline.app.R
import org.leadline.app.feature.backup.BackupScreen
import org.leadline.app.feature.diary.LogScreen
import org.leadline.app.feature.diary.SymptomDraft
import org.leadline.app.feature.diary.SymptomScreen
import org.leadline.app.feature.diary.SymptomTimeScreen
import org.leadline.app.feature.live.Battery
import org.leadline.app.feature.live.PrepareScreen
import org.leadline.app.feature.people.PeopleScreen
import org.leadline.app.feature.people.PersonScreen
import org.leadline.app.feature.trends.Choice
import org.leadline.app.feature.trends.Reach
import org.leadline.app.feature.trends.TrendsActions
import org.leadline.app.feature.trends.TrendsScreen
import org.leadline.app.feature.trends.TrendsState
import org.leadline.app.shell.LockScreen
import org.leadline.app.whose.Whose
import org.leadline.app.whose.WhosePopup
import org.leadline.core.BatteryLife
import org.leadline.core.LogEntry
import org.leadline.core.LogKind
import org.leadline.core.Period
import org.leadline.core.Timing
import org.leadline.core.Trends
import java.time.LocalDate

/** People, the diary, trends and privacy, for the [Gallery]. */
fun everydayScenes(): List<Scene> {
    val day = Examples.day
    val (dad) = Examples.people
    val marked = SymptomDraft(day.symptoms.first())
    val battery = Battery(percent = 80, BatteryLife(fullS = 248_400.0, leftS = 198_720.0))
    val sleep = LogEntry(LogKind.SLEEP, Timing(50_000.0, 27_000.0))
    return listOf(
        Scene("people") { PeopleScreen(Examples.people, {}, {}) },
        Scene("person", main = true) { PersonScreen(dad, { _, _ -> }, {}, {}) },
        Scene("whose") { WhosePopup(R.string.whose_question, Whose(Examples.people, dad, suggestion = "Gran"), {}) },
        Scene("whose-first") { WhosePopup(R.string.whose_question, Whose(), {}) },
        Scene("diary", main = true) { SymptomScreen(day, marked, {}, {}, onRemove = {}) },
        Scene("diary-urgent", thenTap = R.string.feeling_chest_pain) {
            SymptomScreen(day, marked, {}, {}, onRemove = {})
        },
        Scene("diary-when", thenTap = R.string.not_given) {
            SymptomScreen(day, SymptomDraft(startS = 86_400.0), {}, {})
        },
        Scene("diary-time") { SymptomTimeScreen(day, {}, {}) },
        Scene("diary-remove", thenTap = R.string.diary_remove) { SymptomScreen(day, marked, {}, {}, onRemove = {}) },
        Scene("diary-dose") {
            LogScreen(day, day.log.first(), {}, {}, listOf("Flecainide 100 mg", "Aspirin"), onRemove = {})
        },
        Scene("diary-sleep") { LogScreen(day, sleep, {}, {}) },
        Scene("prepare-battery") { PrepareScreen(emptyList(), {}, {}, battery = battery) {} },
        Scene("trends", main = true) { TrendsScreen(halfAYear(), TrendsActions({}, {}, { _, _ -> }), {}) },
        Scene("backup", thenTap = R.string.password_use) { BackupScreen(day.startedUnixMs, {}, { _, _ -> }, {}) },
        Scene("locked", main = true) { LockScreen({}, onMark = { it() }) },
    )
}

private fun halfAYear(): TrendsState {
    val last = LocalDate.now()
    val weeks = (25 downTo 0).map { ago ->
        val end = last.toEpochDay() - 7 * ago
        val af = maxOf(0, ago % 5 - 1)
        val rates = listOf(61.0, 68.0 + 6 * af, 74.0 + 12 * af)
        Period(end - 6, end, listOf(7 - af, af, 0, 0), rates, af / 7.0, symptoms = af / 2, doses = 7)
    }
    val whole = weeks.first().copy(results = listOf(152, 30, 0, 0), ratesBpm = listOf(61.0, 75.0, 110.0))
    val trends = Trends(whole.copy(afShare = 0.16, symptoms = 10, doses = 182), weeks, 182, false, emptyList())
    return TrendsState(Examples.people, Choice("1", last, Reach.HALF_YEAR.firstDay(last)), trends)
}

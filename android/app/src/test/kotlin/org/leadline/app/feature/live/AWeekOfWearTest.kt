package org.leadline.app.feature.live

import org.junit.Assert.assertEquals
import org.junit.Assert.assertTrue
import org.junit.Rule
import org.junit.Test
import org.junit.rules.TemporaryFolder
import org.junit.runner.RunWith
import org.leadline.app.station.station
import org.leadline.app.testing.CoreTestRunner
import org.leadline.app.testing.Phone
import org.leadline.app.testing.SteppedDemo
import org.leadline.app.testing.nameIt
import org.leadline.app.testing.pickTime
import org.leadline.app.testing.pressBack
import org.leadline.app.testing.sees
import org.leadline.app.testing.seesNo
import org.leadline.app.testing.sharedReport
import org.leadline.app.testing.tap
import org.leadline.app.words.localTime
import org.leadline.core.Alert
import org.leadline.core.Home
import org.leadline.core.Mishap
import java.time.format.DateTimeFormatter

/**
 * A week on the virtual board, with a shower, a battery change and a faint that is entered afterwards. Simulating a
 * whole week takes minutes, so the battery stays out for most of it unless LEADLINE_WHOLE_WEEK is set.
 */
@RunWith(CoreTestRunner::class)
class AWeekOfWearTest {
    @get:Rule val phone = Phone()

    @get:Rule val folder = TemporaryFolder()

    @Test
    fun endsInAReportThatExplainsItsGaps() {
        val demo = SteppedDemo(phone).watch()
        val session = checkNotNull(demo.station.session)
        listOf("Long recording", "7 days").forEach(phone::tap)
        listOf("Ends", "Battery changes to expect: 2").forEach(phone::sees)
        phone.screenshot("week-prepare")
        phone.tap("Start recording")
        demo.play(HOUR_S)
        listOf("Ends by itself", "change it within about").forEach(phone::sees)

        listOf("Take it off for a while", "For a shower or a bath").forEach(phone::tap)
        session.loosenLead()
        repeat(20) { demo.play(seconds = 60.0) }
        assertEquals(emptyList<Alert>(), session.status().alerts)
        session.fastenLead()
        repeat(12) { demo.play(seconds = 10.0) }
        phone.seesNo("It is back on")

        listOf("Mark symptom", "Dizzy", "Done").forEach(phone::tap)
        demo.play(seconds = 30.0)
        phone.tap("Diary (1)")
        listOf("Rhythm then", "Taken off for a shower", "So far").forEach(phone::sees)
        listOf("Send to my doctor").forEach(phone::tap)
        phone.nameIt("Mum")
        assertTrue("Dizziness" in phone.sharedReport(folder.newFolder()))
        repeat(2) { phone.pressBack() }

        listOf("Take it off for a while", "For the battery").forEach(phone::tap)
        session.stage(Mishap.BatteryChange(seconds = 300.0))
        demo.play(seconds = 30.0)
        phone.tap("It is back on")
        demo.play(HOUR_S)
        val skippedS = if (System.getenv("LEADLINE_WHOLE_WEEK") == null) 163 * HOUR_S else 0.0
        if (skippedS > 0) session.stage(Mishap.BatteryChange(skippedS))
        demo.play(166 * HOUR_S - skippedS)

        phone.tap("See the recording")
        val summary = Home(demo.folder.path).use { it.list().recordings.single() }
        assertEquals(168 * HOUR_S, summary.durationS, 60.0)
        val faint = checkNotNull(summary.localTime(166 * HOUR_S))
        listOf("Add a symptom", "Time").forEach(phone::tap)
        phone.pickTime(faint.toLocalTime())
        listOf("It was then", "Fainted, or nearly", "1 min", "Done", "All days").forEach(phone::tap)
        phone.screenshot("week-review")
        listOf("See the trace", "Next event").forEach(phone::tap)
        phone.sees("Symptom: Dizziness")
        phone.pressBack()

        phone.tap("Send to my doctor")
        val report = phone.sharedReport(folder.newFolder(), keepAs = "week")
        val expected = listOf(
            "Taken off for a shower: 1 × (in all 20 min",
            "Taken off for the battery: 1 × (in all 5 min 30 s)",
            "Fainting, or nearly; for 1 min; time given from memory",
            faint.format(DateTimeFormatter.ofPattern("MM-dd HH:mm")),
        )
        for (words in expected) assertTrue("$words: $report", words in report)
    }

    private companion object {
        const val HOUR_S = 3600.0
    }
}

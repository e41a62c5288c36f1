package org.leadline.app.feature.trends

import org.junit.Assert.assertTrue
import org.junit.Rule
import org.junit.Test
import org.junit.rules.TemporaryFolder
import org.junit.runner.RunWith
import org.leadline.app.testing.CoreTestRunner
import org.leadline.app.testing.Phone
import org.leadline.app.testing.SteppedDemo
import org.leadline.app.testing.pressBack
import org.leadline.app.testing.publicData
import org.leadline.app.testing.sees
import org.leadline.app.testing.seesNo
import org.leadline.app.testing.sharedReport
import org.leadline.app.testing.tap
import org.leadline.app.testing.type
import org.leadline.core.Diary
import org.leadline.core.Feeling
import org.leadline.core.Home
import org.leadline.core.LogEntry
import org.leadline.core.LogKind
import org.leadline.core.Person
import org.leadline.core.Timing
import java.time.LocalDate
import java.time.ZoneOffset

/** A check each morning, of real ECG: mostly sinus rhythm, and fibrillation on every sixth day. */
@RunWith(CoreTestRunner::class)
class HalfAYearOfChecksTest {
    @get:Rule val phone = Phone()

    @get:Rule val folder = TemporaryFolder()

    @Test
    fun isListedSearchedAndSummedUpInOnePdf() {
        val sinus = publicData("mitdb/115.hea").path
        val fibrillation = publicData("mitdb/201.hea").path
        val demo = SteppedDemo(phone).watch()
        demo.killAndReopen {
            Home(demo.folder.path).use { home ->
                home.savePerson(Person(name = "Dad", hasKnownAf = true))
                for (daysAgo in 0L until DAYS) {
                    val startMs = LocalDate.now().minusDays(daysAgo).atTime(7, 30).toEpochSecond(ZoneOffset.UTC) * 1000
                    val path = home.stageCheck(if (daysAgo % 6 == 0L) fibrillation else sinus, daysAgo * 1.0, startMs)
                    home.log(path, null, LogEntry(LogKind.DOSE, Timing(-1800.0), "Flecainide 100 mg"))
                    val palpitations = Diary(listOf(Feeling.PALPITATIONS))
                    if (daysAgo % 30 == 0L) home.placeSymptom(path, null, Timing(0.0, 30.0), palpitations)
                    if (daysAgo == 100L) home.label(path, "After the flight", "")
                }
            }
        }
        phone.tap("Recordings")
        phone.pass()
        listOf("Signs of atrial fibrillation", "Regular rhythm", "beats/min").forEach(phone::sees)
        phone.screenshot("half-a-year-list")
        phone.tap("Search")
        phone.type("Name, note, result or medicine", "flight")
        phone.sees("After the flight")
        phone.seesNo("30-second check")
        phone.type("Name, note, result or medicine", "")
        listOf("Fibrillation", "Signs of atrial fibrillation").forEach(phone::tap)
        phone.sees("already known")
        phone.pressBack()

        listOf("Trends", "6 months").forEach(phone::tap)
        phone.screenshot("half-a-year-trends")
        listOf("Regular rhythm: ", "Signs of fibrillation: 30", "Each column is a week").forEach(phone::sees)
        phone.sees("In all: $DAYS")
        val summary = phone.sharedReport(folder.newFolder(), keepAs = "half-a-year")
        for (words in listOf("Dad", "found in 30 of $DAYS recordings", "After the flight", "Palpitations", "mm/mV")) {
            assertTrue("$words: $summary", words in summary)
        }
    }

    private companion object {
        const val DAYS = 180
    }
}

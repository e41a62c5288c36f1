package org.leadline.app.feature.review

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
import org.leadline.app.testing.pdfText
import org.leadline.app.testing.projectRoot
import org.leadline.app.testing.publicData
import org.leadline.app.testing.sees
import org.leadline.app.testing.shared
import org.leadline.app.testing.tap
import org.leadline.core.Home
import org.leadline.core.Inbox
import org.leadline.core.Mishap
import org.leadline.core.StandIn
import org.leadline.core.Study
import org.leadline.core.Task
import java.io.File

/**
 * A day of real ECG: the records of the MIT-BIH Arrhythmia Database, joined end to end. The radio loses 3 % of its
 * packets, the phone is out of reach for two hours, the board's clock is 2 % fast, and the app is killed twice.
 */
@RunWith(CoreTestRunner::class)
class AWholeDayTest {
    @get:Rule val phone = Phone()

    @get:Rule val folder = TemporaryFolder()

    @Test
    fun endsWholeAndInAReport() {
        val source = joined(publicData("mitdb"))
        val board = StandIn(source.path, folder.newFolder().path, loss = 0.03, clockError = 0.02)
        val demo = SteppedDemo(phone, board = board).watch()
        listOf("Long recording", "1 day", "Start recording").forEach(phone::tap)
        demo.play(5 * HOUR_S)
        listOf("Mark symptom", "Skipped beat", "Done").forEach(phone::tap)
        demo.killAndReopen { board.runAlone(seconds = 90.0) }
        demo.play(5 * HOUR_S)
        checkNotNull(demo.station.session).stage(Mishap.Outage(2 * HOUR_S))
        demo.play(HOUR_S)
        listOf("Mark symptom", "Dizzy", "Done").forEach(phone::tap)
        // The second time, the card is still giving what the outage left out.
        demo.play(HOUR_S + 300)
        phone.sees("Not received")
        demo.killAndReopen { board.runAlone(seconds = 600.0) }
        demo.play(12 * HOUR_S)
        phone.tap("See the recording")
        phone.screenshot("whole-day")
        listOf("Send to my doctor", "Share", "Send it with no name").forEach(phone::tap)
        val pdf = phone.shared(folder.newFolder()).single()
        pdf.copyTo(projectRoot.resolve("target/android/screens/whole-day.pdf"), overwrite = true)

        val report = pdf.pdfText()
        val recording = Home(demo.folder.path).use { it.list().recordings.single() }
        val beats = checkNotNull(
            Regex("Beats (\\d+),(\\d{3})").find(report),
        ).groupValues.drop(1).joinToString("").toDouble()
        val sourceBeats = beatsIn(source.resolveSibling("day.hea"))
        val megabytes = demo.folder.walk().sumOf { if (it.isFile) it.length() else 0 } / 1e6
        println("A whole day: ${recording.missingS} s missing of ${recording.durationS} s; $megabytes MB on the phone")
        println("A whole day: $beats beats, against $sourceBeats in the source")
        assertEquals(0.0, recording.missingS, 0.0)
        assertEquals(24 * HOUR_S, recording.durationS, 30.0)
        assertEquals(sourceBeats, beats, 0.002 * sourceBeats)
        assertTrue(megabytes <= 25)
        assertTrue("Skipped beat" in report && "Dizziness" in report)
        assertEquals(11 * HOUR_S + 90, recording.symptoms.last().timeS, 30.0)
    }

    /** Half an hour too long, since the board runs before and after the recording. `day.hea` has just the day. */
    private fun joined(mitdb: File): File {
        val records = checkNotNull(mitdb.listFiles()).filter { it.extension == "dat" }.sorted()
        folder.newFile("day.dat").outputStream().use { out ->
            repeat(49) { out.write(records[it % records.size].readBytes(), 0, 1800 * RATE_HZ * 3) }
        }
        val channels = "day.dat 212 200 11 1024 0 0 0 ECG\n".repeat(2)
        folder.newFile("day.hea").writeText("day 2 $RATE_HZ ${86_400 * RATE_HZ}\n$channels")
        return folder.newFile("longer.hea").apply { writeText("longer 2 $RATE_HZ\n$channels") }
    }

    /** By the analysis that `leadline analyze` runs, with no board in between. */
    private fun beatsIn(header: File): Double {
        val home = Home(folder.newFolder().path)
        val inbox = Inbox(home)
        for (file in listOf(header, header.resolveSibling("day.dat"))) file.copyTo(File(inbox.place(file.name)))
        inbox.takeIn(null)
        return checkNotNull(Study(home, inbox.taken().added.single(), Task()).review().heart).beats.toDouble()
    }

    private companion object {
        const val HOUR_S = 3600.0
        const val RATE_HZ = 360
    }
}

package org.leadline.app.feature.review

import androidx.compose.ui.geometry.Offset
import androidx.compose.ui.semantics.SemanticsProperties
import androidx.compose.ui.test.assertIsDisplayed
import androidx.compose.ui.test.click
import androidx.compose.ui.test.hasText
import androidx.compose.ui.test.onAllNodesWithText
import androidx.compose.ui.test.onNodeWithText
import androidx.compose.ui.test.performClick
import androidx.compose.ui.test.performScrollTo
import androidx.compose.ui.test.performTouchInput
import androidx.compose.ui.test.pinch
import androidx.compose.ui.test.swipe
import org.junit.Assert.assertEquals
import org.junit.Assert.assertTrue
import org.junit.Rule
import org.junit.Test
import org.junit.rules.TemporaryFolder
import org.junit.runner.RunWith
import org.leadline.app.testing.CoreTestRunner
import org.leadline.app.testing.Phone
import org.leadline.app.testing.SteppedDemo
import org.leadline.app.testing.pdfText
import org.leadline.app.testing.picture
import org.leadline.app.testing.pressBack
import org.leadline.app.testing.publicData
import org.leadline.app.testing.reads
import org.leadline.app.testing.sees
import org.leadline.app.testing.seesNo
import org.leadline.app.testing.shared
import org.leadline.app.testing.tap
import org.leadline.app.testing.type
import org.leadline.core.Home
import java.io.File

@RunWith(CoreTestRunner::class)
class ReviewJourneyTest {
    @get:Rule val phone = Phone()

    @get:Rule val folder = TemporaryFolder()

    @Test
    fun theAnalysisCanBeCancelledAndIsNotRepeated() {
        val demo = recorded()
        demo.background.holdWhile {
            phone.tap("See the recording")
            phone.sees("Looking through the recording")
            phone.tap("Cancel")
        }
        phone.sees("The analysis was cancelled")
        phone.seesNo("Send to my doctor")
        phone.tap("Analyse it")
        phone.sees("Send to my doctor")

        demo.killAndReopen()
        phone.tap("Recordings")
        // An analysis would be cancelled by this. Findings that were kept are not.
        demo.background.holdWhile { listOf("Heart (ECG)", "Cancel").forEach(phone::tap) }
        phone.sees("Some beats came early")
    }

    @Test
    fun aTapNearASymptomOpensItsTraceWhichDragsZoomsAndMeasures() {
        recorded()
        phone.tap("See the recording")
        phone.sees("Rhythm then: ")
        phone.picture("Heart rate (beats a minute)").performTouchInput { click(Offset(width * 0.54f, centerY)) }
        val sheet = phone.picture("Recorded trace")
        val pixelsPerS = 25 * 420 / 25.4f
        val pageS = 3 * sheet.fetchSemanticsNode().size.width / pixelsPerS
        val opened = shownS()
        assertEquals(150 - pageS / 2, opened, 1.5f)

        sheet.performTouchInput {
            swipe(centerRight - Offset(20f, 0f), centerRight - Offset(20 + 2.2f * pixelsPerS, 0f))
        }
        assertEquals(opened + 2, shownS(), 1f)
        sheet.performTouchInput { pinch(centerLeft, center - Offset(30f, 0f), centerRight, center + Offset(30f, 0f)) }
        assertTrue(shownS() < opened - 30)
        phone.screenshot("trace-zoomed-out")

        listOf("Larger", "Larger", "Calipers").forEach(phone::tap)
        assertEquals(72f, phone.reads("a minute").split(" ")[3].toFloat(), 12f)
        phone.screenshot("trace-calipers")
        sheet.performTouchInput { click(Offset(100f, centerY)) }
        sheet.performTouchInput { click(Offset(100 + 2 * pixelsPerS, centerY - 420 / 25.4f * 5)) }
        assertEquals("2,000 ms · 30 a minute · 0.50 mV", phone.reads("a minute"))
    }

    @Test
    fun correctionsChangeTheReportAndNeverTheSamples() {
        val demo = SteppedDemo(phone, publicData("mitdb/119.hea")).watch()
        listOf("Long recording", "Until I stop it", "Start recording").forEach(phone::tap)
        stopAfter(demo, 300.0)
        phone.tap("See the recording")
        val file = File(Home(demo.folder.path).use { it.list().recordings.single().path })
        val samples = file.readBytes()
        assertTrue("Ventricular beats: " in report())

        phone.tap("Ventricular bigeminy")
        phone.tap("Dismiss")
        phone.sees("Dismissed · ")
        // The page is whole on its first frame, and so keeps its place.
        demo.background.holdWhile {
            phone.pressBack()
            phone.onNodeWithText("Ventricular bigeminy").assertIsDisplayed()
        }
        assertTrue("1 × Ventricular bigeminy dismissed" in report())

        phone.tap("Beats by shape")
        phone.onAllNodesWithText("Change label")[1].performScrollTo().performClick()
        phone.tap("Normal (N)")
        phone.sees("Changed from V")
        demo.killAndReopen()
        listOf("Recordings", "Heart (ECG)").forEach(phone::tap)
        phone.sees("You have changed the findings")
        assertTrue("× V relabelled as N" in report())
        assertTrue(samples.contentEquals(file.readBytes()))
    }

    @Test
    fun aMuscleShowsEffortAndFatigue() =
        measure("Muscle (EMG)", 60.0, "Of your hardest squeeze", "Contractions", "Fatigue")

    @Test
    fun aBrainShowsItsBandsAndAttention() = measure("Brain (EEG)", 60.0, "Alpha", "Alpha over time", "Alpha peak")

    @Test
    fun aStomachShowsItsRhythm() = measure("Stomach (EGG)", 600.0, "Within the usual 2 to 4", "Within the usual 2 to 4")

    private fun measure(signal: String, seconds: Double, live: String, vararg inReview: String) {
        val demo = SteppedDemo(phone).watch()
        listOf("Settings", signal).forEach(phone::tap)
        demo.play(seconds)
        phone.sees(live)
        phone.seesNo("--")
        phone.tap("Record")
        phone.type("Length (minutes)", "")
        phone.tap("Start recording")
        stopAfter(demo, seconds)
        phone.tap("See the recording")
        phone.screenshot("review-${signal.takeLast(4).take(3).lowercase()}")
        inReview.forEach(phone::sees)
        phone.seesNo("--")
        assertTrue("report" in report())
    }

    /** Five minutes, with a symptom in the middle. */
    private fun recorded(): SteppedDemo = SteppedDemo(phone).watch().also { demo ->
        listOf("Long recording", "Until I stop it", "Start recording").forEach(phone::tap)
        demo.play(seconds = 150.0)
        listOf("Mark symptom", "Done").forEach(phone::tap)
        stopAfter(demo, 150.0)
    }

    private fun stopAfter(demo: SteppedDemo, seconds: Double) {
        demo.play(seconds)
        listOf("Stop", "Yes, stop").forEach(phone::tap)
        demo.play(seconds = 30.0)
    }

    private fun report(): String {
        listOf("Send to my doctor", "Share", "Send it with no name").forEach(phone::tap)
        phone.pressBack()
        return phone.shared(folder.newFolder()).single().pdfText()
    }

    /** How far into the recording the sheet starts, by the clock over it. */
    private fun shownS(): Float {
        phone.pass()
        val nodes = phone.onAllNodes(hasText(":", substring = true)).fetchSemanticsNodes()
        val texts = nodes.joinToString { it.config[SemanticsProperties.Text].joinToString() }
        val (minute, second) = checkNotNull(Regex(":(\\d\\d):(\\d\\d)").find(texts)).destructured
        val recording = Home(phone.activity.get().noBackupFilesDir.resolve("leadline").path).use {
            it.list().recordings.single()
        }
        val startMs = checkNotNull(recording.startedUnixMs) + recording.utcOffsetS * 1000
        return (minute.toInt() * 60 + second.toInt() + 0.5f - startMs % 3_600_000 / 1000f).mod(3600f)
    }
}

package org.leadline.app.feature.programme

import android.os.Vibrator
import org.junit.Assert.assertEquals
import org.junit.Assert.assertFalse
import org.junit.Assert.assertTrue
import org.junit.Rule
import org.junit.Test
import org.junit.rules.TemporaryFolder
import org.junit.runner.RunWith
import org.leadline.app.service.RecordingService
import org.leadline.app.station.station
import org.leadline.app.testing.CoreTestRunner
import org.leadline.app.testing.Phone
import org.leadline.app.testing.SteppedDemo
import org.leadline.app.testing.advance
import org.leadline.app.testing.nameIt
import org.leadline.app.testing.pressBack
import org.leadline.app.testing.publicData
import org.leadline.app.testing.reads
import org.leadline.app.testing.sees
import org.leadline.app.testing.seesNo
import org.leadline.app.testing.shared
import org.leadline.app.testing.sharedReport
import org.leadline.app.testing.tap
import org.leadline.app.testing.type
import org.robolectric.Robolectric
import org.robolectric.RuntimeEnvironment
import org.robolectric.Shadows.shadowOf
import java.io.File
import java.time.Duration

private const val WATCHED_S = 8

/** Real recordings of a muscle and of a brain, played through the virtual board. */
@RunWith(CoreTestRunner::class)
class ProgrammeJourneyTest {
    @get:Rule val phone = Phone()

    @get:Rule val folder = TemporaryFolder()

    @Test
    fun aTrainingIsCountedAndComparedWithTheOtherSideAndTheLastTime() {
        val counts = publicData("emg/bursts.csv").readLines().drop(1).map { it.toDouble() }
        // The recorder had 16 bits over 3 mV.
        val millivolts = counts.map { (it / 65_536 - 0.5) * 3 }
        val demo = watch("Muscle (EMG)", table("EMG (mV)", rateHz = 1000.0, List(7) { millivolts }.flatten()))

        for ((turn, side) in listOf("Left", "Right", "Left").withIndex()) {
            if (turn > 0) phone.pressBack()
            phone.tap("Train")
            phone.type("Muscle", "Biceps")
            phone.type("Target (per cent)", "40")
            phone.type("Sets", "1")
            phone.type("Repetitions in a set", "4")
            listOf(side, "Start training").forEach(phone::tap)
            demo.play(seconds = 2.0)
            phone.sees("Relax the muscle")
            demo.play(seconds = 5.0)
            phone.sees("Squeeze as hard as you can")
            demo.play(seconds = 21.5)
            listOf("Hold the target", "Set 1 of 1 · Repetition 2 of 4", "(on target: ", "µV").forEach(phone::sees)
            phone.seesNo("Mark symptom")
            phone.screenshot("training-live")
            demo.play(seconds = 35.0)
            phone.tap("See the recording")
            phone.sees("Biceps (${side.lowercase()}): ")
        }
        phone.screenshot("training-result")
        listOf("Each repetition (% of the squeeze)", "Left against right", "This session and earlier ones")
            .forEach(phone::sees)
        phone.screenshot("training-compared")
        phone.tap("Send to my doctor")
        phone.nameIt("Mum")
        assertTrue("repetitions on target" in phone.sharedReport(folder.newFolder(), keepAs = "training"))
    }

    @Test
    fun closingTheEyesRaisesAlphaAsPublished() {
        val microvolts = listOf("open", "closed").flatMap { eyes ->
            publicData("eeg/s001-eyes-$eyes.csv").readLines().drop(1).take(60 * 160).map { it.split(",")[1].toDouble() }
        }
        // The file plays from the moment that the signal is chosen.
        val whileWatching = microvolts.take(WATCHED_S * 160)
        val demo = watch("Brain (EEG)", table("EEG Oz (uV)", rateHz = 160.0, whileWatching + microvolts))
        listOf("Electrodes", "Back of the head, for alpha").forEach(phone::tap)
        phone.sees("bump at the back of your skull")
        phone.pressBack()

        listOf("Record", "Timed cues", "Start recording").forEach(phone::tap)
        Robolectric.buildService(RecordingService::class.java).create().startCommand(0, 1)
        demo.play(seconds = 30.0)
        listOf("Eyes open", "Next: Eyes closed").forEach(phone::sees)
        val vibrator = shadowOf(RuntimeEnvironment.getApplication().getSystemService(Vibrator::class.java))
        demo.play(seconds = 25.0)
        assertFalse(vibrator.isVibrating)
        demo.station.advance(seconds = 6.0)
        phone.pass(Duration.ofMillis(150))
        assertTrue(vibrator.isVibrating)
        demo.play(seconds = 20.0)
        phone.screenshot("experiment-live")
        demo.play(seconds = 50.0)

        phone.tap("See the recording")
        phone.screenshot("experiment-result")
        val headline = phone.reads("Alpha power with \"Eyes closed\" is")
        // SciPy's Welch estimate, which takes the blinks too, gives 12.5.
        assertEquals(12.5, checkNotNull(Regex("[0-9.]+").find(headline)).value.toDouble(), 1.5)
        listOf("Spectrum", "Alpha over time").forEach(phone::sees)
        phone.screenshot("experiment-bands")

        listOf("Export as CSV", "Share").forEach(phone::tap)
        val (conditions, bands) = phone.shared(folder.newFolder()).map { it.readLines() }
        assertEquals(listOf("Eyes open", "Eyes closed"), conditions.drop(1).map { it.substringBefore(",") })
        assertTrue("alpha_uv2" in bands.first() && bands.size > 100)
        phone.tap("Send to my doctor")
        phone.nameIt("Mum")
        assertTrue("Eyes closed" in phone.sharedReport(folder.newFolder(), keepAs = "experiment"))
    }

    @Test
    fun aMarkerIsOneTapAndCanBeTakenBack() {
        val demo = watch("Brain (EEG)", input = null)
        phone.tap("Record")
        phone.type("Length (minutes)", "1")
        phone.type("Your markers", "Reading，音樂")
        phone.tap("Start recording")
        demo.play(seconds = 3.0)
        for (name in listOf("Reading", "音樂")) {
            phone.tap(name)
            phone.seesNo("What did you feel?")
            demo.play(seconds = 30.0)
        }
        phone.tap("See the recording")
        phone.sees("times that with")
        listOf("音樂", "Remove this entry").forEach(phone::tap)
        phone.sees("Nothing to compare")
    }

    private fun watch(signal: String, input: File?): SteppedDemo = SteppedDemo(phone, input).watch(seconds = 1.0).also {
        listOf("Settings", signal).forEach(phone::tap)
        it.play(WATCHED_S.toDouble())
    }

    private fun table(heading: String, rateHz: Double, values: List<Double>): File = folder.newFile("body.csv").apply {
        val rows = values.mapIndexed { index, value -> "${index / rateHz},${value.toBigDecimal().toPlainString()}" }
        writeText((listOf("time (s),$heading") + rows).joinToString("\n"))
    }
}

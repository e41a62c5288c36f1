package org.leadline.app.feature.live

import androidx.compose.ui.test.assertIsDisplayed
import androidx.compose.ui.test.assertIsNotEnabled
import androidx.compose.ui.test.onNodeWithContentDescription
import androidx.compose.ui.test.onNodeWithText
import androidx.compose.ui.test.performClick
import org.junit.Assert.assertEquals
import org.junit.Assert.assertFalse
import org.junit.Assert.assertTrue
import org.junit.Rule
import org.junit.Test
import org.junit.runner.RunWith
import org.leadline.app.testing.CoreTestRunner
import org.leadline.app.testing.Phone
import org.leadline.app.testing.SteppedDemo
import org.leadline.app.testing.leaveFor
import org.leadline.app.testing.pressBack
import org.leadline.app.testing.sees
import org.leadline.app.testing.seesNo
import org.leadline.app.testing.tap
import org.leadline.app.testing.turn
import org.leadline.app.testing.type
import org.leadline.core.Activity
import org.leadline.core.Diary
import org.leadline.core.Feeling
import org.leadline.core.Home
import org.leadline.core.Summary
import org.leadline.core.Symptom
import org.robolectric.annotation.Config
import java.time.Duration

@RunWith(CoreTestRunner::class)
class RecordingJourneyTest {
    @get:Rule val phone = Phone()

    private val demo by lazy { SteppedDemo(phone).watch() }

    @Test
    fun aCheckCountsDownAndIsSaved() {
        demo
        phone.tap("30-second check")
        demo.play(seconds = 12.5)
        phone.onNodeWithContentDescription("Seconds left: 18").assertIsDisplayed()
        demo.play(seconds = 22.0)

        phone.sees("Your check is saved")
        listOf(
            "Regular rhythm",
            "cannot show a heart attack",
            "What to do next",
            "not your body",
        ).forEach(phone::sees)
        assertEquals(30.0, stored().durationS, 0.1)
        phone.tap("See the recording")
        phone.sees("This is a demo recording")
        phone.pressBack()
        phone.tap("Done")
        phone.sees("Long recording")
    }

    @Test
    fun aCheckCutShortIsNotCalledACheck() {
        demo
        phone.tap("30-second check")
        demo.play(seconds = 8.0)
        phone.tap("Stop early")
        demo.play(seconds = 3.0)

        phone.sees("Your recording is saved")
        phone.tap("Recordings")
        phone.seesNo("30-second check")
    }

    @Test
    fun oneTapCannotStopALongRecording() {
        record("1 day")
        phone.sees("Ends by itself")
        phone.tap("Stop")
        phone.tap("Keep recording")
        demo.play(seconds = 5.0)
        assertFalse(stored().ended)

        phone.tap("Stop")
        phone.turn()
        phone.tap("Yes, stop")
        demo.play(seconds = 3.0)
        phone.sees("Your recording is saved")
        assertTrue(stored().ended)
    }

    @Test
    fun aSymptomIsKeptAtOnceAndItsWordsSurviveTurningAndBack() {
        record()
        phone.tap("Mark symptom")
        assertEquals(20.0, stored().symptoms.single().timeS, 0.5)

        listOf("Dizzy", "Skipped beat", "Very tired", "Very tired", "Walking").forEach(phone::tap)
        phone.type("In your own words", "爬樓梯時 on the stairs")
        phone.turn()
        phone.pressBack()

        val said = Diary(listOf(Feeling.DIZZINESS, Feeling.SKIPPED_BEAT), Activity.WALKING, "爬樓梯時 on the stairs")
        assertEquals(said, stored().symptoms.single().diary)
        phone.sees("Diary (1)")
    }

    @Test
    fun aTremblingTapWritesNothingInTheDiary() {
        record()
        phone.onNodeWithText("Mark symptom").performClick()
        phone.onNodeWithText("Dizzy").performClick()
        phone.tap("Done")

        assertEquals(Diary(), stored().symptoms.single().diary)
    }

    @Test
    fun wordsAreKeptWhenThePhoneIsPocketed() {
        record()
        phone.tap("Mark symptom")
        phone.tap("Dizzy")

        phone.leaveFor(Duration.ofSeconds(1)) {
            assertEquals(listOf(Feeling.DIZZINESS), stored().symptoms.single().diary.feelings)
        }
    }

    @Test
    fun aMarkCanBeDescribedLaterOrTakenBack() {
        record()
        listOf("Mark symptom", "Done", "Diary (1)", "Tap to say what you felt", "Eating", "Done").forEach(phone::tap)
        assertEquals(Activity.EATING, stored().symptoms.single().diary.activity)

        listOf("Eating", "Dizzy", "Remove this mark", "Remove").forEach(phone::tap)
        phone.sees("Nothing is in the diary yet")
        assertEquals(emptyList<Symptom>(), stored().symptoms)
    }

    @Test
    @Config(qualifiers = "w360dp-h740dp", fontScale = 2f)
    fun chestPainOrFaintingBringsTheEmergencyLineIntoView() {
        record()
        phone.tap("Mark symptom")
        phone.tap("Dizzy")
        for (feeling in listOf("Chest pain", "Fainted, or nearly")) {
            phone.seesNo("emergency services")
            phone.tap(feeling)
            phone.onNodeWithText("call emergency services", substring = true).assertIsDisplayed()
            phone.tap(feeling)
        }
    }

    @Test
    fun aRecordingThatWasKilledSaysThatItWentOn() {
        record()
        demo.killAndReopen()
        demo.play(seconds = 5.0)

        phone.sees("Resumed after an interruption")
        phone.sees("Mark symptom")
    }

    @Test
    fun nothingOfferedDuringARecordingCanHarmIt() {
        record()
        phone.tap("Settings")
        phone.onNodeWithText("Muscle (EMG)").assertIsNotEnabled()
        phone.onNodeWithText("Pair a sensor").assertIsNotEnabled()
        phone.tap("Recordings")
        phone.tap("Recording now")
        phone.seesNo("Delete")
    }

    private fun record(length: String = "Until I stop it") {
        demo
        listOf("Long recording", length, "Start recording").forEach(phone::tap)
        demo.play(seconds = 20.0)
    }

    private fun stored(): Summary = Home(demo.folder.path).use { it.list().recordings.single() }
}

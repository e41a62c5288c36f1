package org.leadline.app.feature.people

import org.junit.Assert.assertFalse
import org.junit.Assert.assertTrue
import org.junit.Rule
import org.junit.Test
import org.junit.rules.TemporaryFolder
import org.junit.runner.RunWith
import org.leadline.app.testing.CoreTestRunner
import org.leadline.app.testing.Phone
import org.leadline.app.testing.SteppedDemo
import org.leadline.app.testing.pickDate
import org.leadline.app.testing.pressBack
import org.leadline.app.testing.sees
import org.leadline.app.testing.seesNo
import org.leadline.app.testing.sharedReport
import org.leadline.app.testing.tap
import org.leadline.app.testing.turn
import org.leadline.app.testing.type
import java.time.LocalDate

@RunWith(CoreTestRunner::class)
class CarerMixesPeopleUpTest {
    @get:Rule val phone = Phone()

    @get:Rule val folder = TemporaryFolder()

    @Test
    fun eachReportIsHeadedWithItsOwnPerson() {
        val demo = SteppedDemo(phone).watch()
        phone.seesNo("Who is being measured")
        demo.check()
        listOf("Nothing unusual", "Add a dose").forEach(phone::tap)
        phone.type("Medicine and dose", "Flecainide 100 mg")
        listOf("Save", "Send to my doctor", "Share").forEach(phone::tap)
        phone.sees("Whose recording is this?")
        phone.type("Full name", "Dad 珉媖瑠")
        phone.tap("Use this name from now on")
        phone.seesNo("cannot print")
        phone.pressBack()
        phone.tap("Done")
        phone.seesNo("For Dad")

        listOf("Settings", "People", "Add a person").forEach(phone::tap)
        phone.type("Full name", "Mum")
        phone.tap("Date of birth")
        phone.pickDate(LocalDate.of(1952, 5, 17))
        phone.tap("Female")
        phone.type("Medicines", "Bisoprolol \uE000")
        phone.turn()
        phone.tap("Done")
        phone.pressBack()
        listOf("Measure", "For Dad 珉媖瑠", "Mum").forEach(phone::tap)
        demo.check()
        listOf("I felt something", "Tight chest").forEach(phone::tap)
        phone.seesNo("Call an ambulance")
        listOf("Done", "Send to my doctor").forEach(phone::tap)
        phone.sees("The report cannot print: \uE000")
        val hers = phone.sharedReport(folder.newFolder())
        for (words in listOf("Mum", "Born 1952-05-17", "Female", "Bisoprolol", "Chest tightness")) {
            assertTrue("$words: $hers", words in hers)
        }

        demo.killAndReopen()
        listOf("Recordings", "Dad 珉媖瑠 · 30-second check", "Send to my doctor").forEach(phone::tap)
        val his = phone.sharedReport(folder.newFolder(), keepAs = "carer")
        for (words in listOf("Dad 珉媖瑠", "Dose taken: Flecainide 100 mg", "Felt nothing unusual")) {
            assertTrue("$words: $his", words in his)
        }
        assertFalse(his, "Mum" in his || "Bisoprolol" in his)
    }

    @Test
    fun theNameThatAnEarlierReleaseKeptIsOfferedAndNeverApplied() {
        val demo = SteppedDemo(phone).watch()
        demo.check()
        demo.killAndReopen {
            demo.folder.resolve("settings.json").writeText("""{"version":1,"welcomed":true,"patient":"Mum"}""")
        }
        listOf("Recordings", "30-second check", "Send to my doctor").forEach(phone::tap)
        phone.seesNo("Mum")

        listOf("Share", "Mum").forEach(phone::tap)
        assertTrue("Mum" in phone.sharedReport(folder.newFolder()))
    }

    @Test
    fun aNameThatIsGivenToOneRecordingIsNotGuessedForTheNext() {
        val demo = SteppedDemo(phone).watch()
        demo.check()
        listOf("Send to my doctor", "Share").forEach(phone::tap)
        phone.type("Full name", "Dad")
        phone.tap("Only for this recording")
        phone.pressBack()
        phone.tap("Done")
        phone.sees("Who is being measured?")

        demo.check()
        listOf("I felt something", "Tight chest", "Short of breath").forEach(phone::tap)
        phone.sees("Call an ambulance")
        listOf("Done", "Send to my doctor").forEach(phone::tap)
        phone.sees("No name yet")
    }

    private fun SteppedDemo.check() {
        play(seconds = 3.0)
        phone.tap("30-second check")
        play(seconds = 34.0)
    }
}

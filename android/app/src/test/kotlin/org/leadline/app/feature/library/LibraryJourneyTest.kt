package org.leadline.app.feature.library

import org.junit.Assert.assertEquals
import org.junit.Assert.assertFalse
import org.junit.Before
import org.junit.Rule
import org.junit.Test
import org.junit.runner.RunWith
import org.leadline.app.testing.CoreTestRunner
import org.leadline.app.testing.Phone
import org.leadline.app.testing.SteppedDemo
import org.leadline.app.testing.pressBack
import org.leadline.app.testing.sees
import org.leadline.app.testing.seesNo
import org.leadline.app.testing.tap
import org.leadline.app.testing.turn
import org.leadline.app.testing.type
import org.leadline.core.Home
import java.io.File

@RunWith(CoreTestRunner::class)
class LibraryJourneyTest {
    @get:Rule val phone = Phone()

    private lateinit var demo: SteppedDemo

    @Before
    fun recordACheck() {
        demo = SteppedDemo(phone).watch()
        phone.tap("30-second check")
        demo.play(seconds = 34.0)
        phone.tap("Recordings")
    }

    @Test
    fun aNameAndNotesOutliveTheApp() {
        listOf("30-second check", "Title and notes").forEach(phone::tap)
        phone.type("Title", "早上 after coffee")
        phone.type("Notes", "Two cups.\nSlept badly.")
        phone.tap("Done")
        demo.killAndReopen()

        listOf("Recordings", "早上 after coffee").forEach(phone::tap)
        phone.sees("Two cups.\nSlept badly.")
    }

    @Test
    fun aNameThatIsTooLongIsCutInSightAndNotLost() {
        listOf("30-second check", "Title and notes").forEach(phone::tap)
        phone.type("Title", "💓".repeat(250))
        phone.sees("the most that fits: 200")
        phone.pressBack()

        assertEquals("💓".repeat(200), Home(demo.folder.path).use { it.list().recordings.single().title })
    }

    @Test
    fun deletingCanBeUndoneAtOnceOrLater() {
        listOf("30-second check", "Delete").forEach(phone::tap)
        phone.sees("No recordings yet")
        phone.turn()
        phone.tap("Undo")
        phone.seesNo("Recently deleted")

        listOf("30-second check", "Delete", "Recently deleted", "Bring back").forEach(phone::tap)
        phone.pressBack()
        phone.sees("30-second check")
        phone.seesNo("Undo")
    }

    @Test
    fun erasingAsksFirst() {
        listOf("30-second check", "Delete", "Recently deleted", "Erase", "Cancel").forEach(phone::tap)
        assertEquals(setOf("leadline", ""), files().map { it.extension }.toSet())

        listOf("Erase", "Yes, erase").forEach(phone::tap)
        phone.sees("Nothing is here")
        assertEquals(0, files().size)
    }

    @Test
    fun aDamagedFileIsShownAndCanBeDeleted() {
        val file = files().single { it.extension == "leadline" }
        demo.killAndReopen { file.writeText("not a recording") }
        phone.tap("Recordings")
        phone.sees("This file cannot be opened")
        phone.sees(file.nameWithoutExtension)

        phone.tap("Delete")
        phone.sees("No recordings yet")
    }

    @Test
    fun backRetracesEachStepAndThenLeaves() {
        listOf("30-second check", "Title and notes").forEach(phone::tap)
        for (page in listOf("Add a symptom", "Demo · 30 sec", "Your check is saved", "Long recording")) {
            phone.pressBack()
            phone.sees(page)
        }

        assertFalse(phone.activity.get().onBackPressedDispatcher.hasEnabledCallbacks())
    }

    private fun files(): List<File> = demo.folder.resolve("recordings").walk().filter { it.isFile }.toList()
}

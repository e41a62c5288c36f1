package org.leadline.app.feature.send

import android.content.Intent
import androidx.compose.ui.test.assertIsNotEnabled
import androidx.compose.ui.test.onNodeWithText
import org.junit.Assert.assertEquals
import org.junit.Assert.assertFalse
import org.junit.Assert.assertNull
import org.junit.Assert.assertThrows
import org.junit.Assert.assertTrue
import org.junit.Before
import org.junit.Rule
import org.junit.Test
import org.junit.rules.TemporaryFolder
import org.junit.runner.RunWith
import org.leadline.app.station.station
import org.leadline.app.testing.CoreTestRunner
import org.leadline.app.testing.Phone
import org.leadline.app.testing.SteppedDemo
import org.leadline.app.testing.nameIt
import org.leadline.app.testing.pdfText
import org.leadline.app.testing.pick
import org.leadline.app.testing.pressBack
import org.leadline.app.testing.publicData
import org.leadline.app.testing.sees
import org.leadline.app.testing.seesNo
import org.leadline.app.testing.shared
import org.leadline.app.testing.tap
import org.leadline.app.testing.turn
import org.leadline.app.testing.type
import org.robolectric.RuntimeEnvironment
import org.robolectric.Shadows.shadowOf
import java.io.File
import java.nio.charset.Charset
import java.util.zip.ZipEntry
import java.util.zip.ZipException
import java.util.zip.ZipFile
import java.util.zip.ZipOutputStream

@RunWith(CoreTestRunner::class)
class FilesGoInAndOutTest {
    @get:Rule val phone = Phone()

    @get:Rule val folder = TemporaryFolder()
    private lateinit var demo: SteppedDemo

    @Before
    fun recordACheck() {
        demo = SteppedDemo(phone).watch()
        phone.tap("30-second check")
        demo.play(seconds = 34.0)
    }

    @Test
    fun theShareSheetGetsWhatWasAskedForAndTheNameOnlyIfWanted() {
        phone.tap("Send to my doctor")
        phone.nameIt("測試 Name")
        listOf("EDF+", "CSV", "Share").forEach(phone::tap)
        val named = phone.shared(folder.newFolder())
        assertEquals(listOf("pdf", "edf", "csv", "csv"), named.map { it.extension })
        assertTrue("測試 Name" in named.first().pdfText())

        phone.pressBack()
        phone.tap("Send to my doctor")
        phone.sees("測試 Name")
        listOf("Say who I am", "Share").forEach(phone::tap)
        val anonymous = phone.shared(folder.newFolder()).single()
        assertEquals("demo_ecg.pdf", anonymous.name)
        assertFalse("Name" in anonymous.pdfText())
    }

    @Test
    fun aTitleDoesNotBecomeThePatientsName() {
        listOf("See the recording", "Title and notes").forEach(phone::tap)
        phone.type("Title", "After coffee")
        phone.pressBack()
        listOf("Send to my doctor", "EDF+", "Share", "Send it with no name").forEach(phone::tap)
        val (pdf, edf) = phone.shared(folder.newFolder())

        assertFalse(pdf.pdfText(), Regex("Patient:? After coffee") in pdf.pdfText())
        val patientField = edf.readBytes().decodeToString(8, 88)
        assertFalse(patientField, "coffee" in patientField)
        assertTrue("Title: After coffee" in pdf.pdfText())
    }

    @Test
    fun savingSurvivesTurningThePhoneAndOpensAgain() {
        listOf("Send to my doctor", "WFDB", "Save to a folder", "Send it with no name").forEach(phone::tap)
        val saved = folder.root.resolve("saved.zip")
        val asked = checkNotNull(shadowOf(phone.activity.get()).peekNextStartedActivityForResult())
        assertEquals(Intent.ACTION_CREATE_DOCUMENT to "application/zip", asked.intent.run { action to type })
        phone.turn()
        phone.pick(saved)
        phone.sees("Saved")
        assertEquals(
            setOf("pdf", "hea", "dat", "atr"),
            ZipFile(saved).use { zip ->
                zip.stream().toList().map { File(it.name).extension }.toSet()
            },
        )

        phone.tap("Done")
        phone.pressBack()
        open(saved)
        listOf("Recordings added: 1", "Could not be opened: 1").forEach(phone::sees)
    }

    @Test
    fun aPlaceThatCannotBeWrittenOrAMissingReaderIsSaid() {
        listOf("Send to my doctor", "Save to a folder", "Send it with no name").forEach(phone::tap)
        phone.pick(folder.root.resolve("gone/report.pdf"))
        phone.sees("That place could not be read or written")
        phone.tap("Close")
        shadowOf(RuntimeEnvironment.getApplication()).checkActivities(true)
        phone.tap("Look at the report first")
        phone.sees("This phone has no app for that")
    }

    @Test
    fun aCancelledParcelGoesNowhere() {
        phone.tap("Send to my doctor")
        demo.background.holdWhile { listOf("Share", "Send it with no name", "Cancel").forEach(phone::tap) }
        phone.seesNo("That did not work")
        assertNull(shadowOf(phone.activity.get()).nextStartedActivity)
    }

    @Test
    fun aBackupRestoresOnANewPhoneAndOneCutShortSaysSo() {
        listOf("See the recording", "Title and notes").forEach(phone::tap)
        phone.type("Title", "早上")
        repeat(2) { phone.pressBack() }
        listOf("Settings", "Backup", "Back up all recordings").forEach(phone::tap)
        val backup = folder.root.resolve("backup.zip")
        phone.pick(backup)
        phone.sees("Saved")

        demo.killAndReopen { demo.folder.deleteRecursively() }
        listOf("Try the demo", "Settings", "Backup", "Restore a backup").forEach(phone::tap)
        phone.pick(
            folder.newFile("cut.zip").apply {
                writeBytes(backup.readBytes().copyOf(backup.length().toInt() / 2))
            },
        )
        listOf("Recordings added: 0", "The backup is not whole").forEach(phone::sees)
        listOf("Done", "Restore a backup").forEach(phone::tap)
        phone.pick(backup)
        listOf("早上", "Regular rhythm").forEach(phone::sees)
    }

    @Test
    fun aBackupWithAPasswordOpensOnlyWithItAndBringsItsPeople() {
        phone.tap("Send to my doctor")
        phone.nameIt("Dad")
        phone.pressBack()
        listOf("Settings", "No backup yet", "Protect with a password").forEach(phone::tap)
        phone.type("Password", "short")
        phone.onNodeWithText("Back up all recordings").assertIsNotEnabled()
        phone.type("Password", "three plain words")
        phone.tap("Back up all recordings")
        val backup = folder.root.resolve("backup.zip")
        phone.pick(backup)
        phone.tap("Done")
        phone.sees("Last backup")
        assertThrows(ZipException::class.java) {
            ZipFile(backup).use { it.getInputStream(it.entries().nextElement()).read() }
        }

        demo.killAndReopen { demo.folder.deleteRecursively() }
        phone.tap("Open a file")
        phone.pick(backup)
        phone.type("Password", "other words")
        phone.tap("Continue")
        phone.sees("That password is wrong")
        phone.type("Password", "three plain words")
        phone.tap("Continue")
        listOf("Regular rhythm", "Dad").forEach(phone::sees)
    }

    @Test
    fun aTableIsAskedAbout() {
        open(folder.newFile("sketch.txt").apply { writeText((0..9_000).joinToString("\r\n") { "${it % 250}" }) })
        phone.type("Sample rate (Hz)", "250,0")
        phone.turn()
        listOf("Continue", "Muscle (EMG)", "I do not know").forEach(phone::tap)
        listOf("sketch.txt", "36 sec", "Fatigue").forEach(phone::sees)
    }

    @Test
    fun halfOfARecordSaysWhatIsMissingAndBothHalvesOpen() {
        val (header, samples) = listOf("hea", "dat").map { publicData("mitdb/119.$it") }
        open(header)
        phone.sees("Choose both together")
        listOf("Done", "Open a file").forEach(phone::tap)
        phone.pick(samples, header)
        listOf("119.hea", "Ventricular bigeminy").forEach(phone::sees)
    }

    @Test
    fun anArchiveOpensWhateverItsNameAndCodePage() {
        val archive = folder.newFile("from a friend")
        ZipOutputStream(archive.outputStream(), Charset.forName("Big5")).use {
            it.putNextEntry(ZipEntry("資料/心電圖.csv"))
            it.write(("time (s),ECG (mV)\n" + (0..999).joinToString("\n") { row -> "${row / 250.0},0" }).toByteArray())
        }
        open(archive)
        phone.sees("心電圖.csv")
    }

    @Test
    fun anotherPersonsFileDoesNotGoUnderTheOwnersName() {
        phone.tap("Send to my doctor")
        phone.nameIt("Owner")
        phone.tap("Share")
        phone.pressBack()
        open(publicData("exports/apple-watch-layout.csv"))
        listOf("Send to my doctor", "Share").forEach(phone::tap)
        assertFalse("Owner" in phone.shared(folder.newFolder()).single().pdfText())
    }

    @Test
    fun choicesOutlastANewAnalysis() {
        listOf("Send to my doctor", "Say who I am").forEach(phone::tap)
        demo.background.holdWhile {
            demo.station.studies.forget()
            phone.pass()
            phone.seesNo("Say who I am")
        }
        phone.sees("are left out")
    }

    @Test
    fun erasingARecordingErasesWhatWasMadeForSending() {
        listOf("Send to my doctor", "Share", "Send it with no name").forEach(phone::tap)
        val reports = { phone.activity.get().cacheDir.walk().count { it.extension == "pdf" } }
        assertEquals(1, reports())
        phone.pressBack()
        listOf("See the recording", "Delete", "Recently deleted", "Erase", "Yes, erase").forEach(phone::tap)
        assertEquals(0, reports())
    }

    private fun open(file: File) {
        listOf("Recordings", "Open a file").forEach(phone::tap)
        phone.pick(file)
    }
}

package org.leadline.app.journeys

import android.bluetooth.BluetoothDevice
import org.junit.Assert.assertEquals
import org.junit.Assert.assertTrue
import org.junit.Test
import org.junit.runner.RunWith
import org.leadline.app.testing.pdfText
import org.leadline.app.testing.publicData
import org.leadline.app.testing.sees
import org.robolectric.RobolectricTestRunner
import org.robolectric.annotation.Config

private const val ECG_FRAMES = 3
private const val FRAME_HEAD_BYTES = 10

@RunWith(RobolectricTestRunner::class)
@Config(sdk = [36])
class PatientOwnsAStrapTest {
    private val handset = Handset().allowEverything()
    private val patient = Patient(handset)
    private val radio = Radio(handset.adapter, publicData("mitdb/119.hea"), "00:22:D0:8C:4A:21", Device.POLAR_H10)

    @Test
    fun fromTheScanToTheReport() = radio.use {
        patient.openApp()
        pair()
        patient.sees("Heart rate: ")
        patient.sees("Battery 80%")
        patient.taps("Long recording")
        patient.sees("This sensor keeps nothing itself")
        patient.taps("Start recording")
        stream(frames = 16)
        radio.answers = false
        radio.drop()
        handset.waitUntil("it says why") { "It sleeps when it is off the skin" in handset.card.text }
        radio.comeBack()
        stream(frames = 10)

        listOf("Stop", "Yes, stop", "See the recording").forEach(patient::taps)
        patient.scrollsTo("What to do")
        listOf("Send to my doctor", "Share", "Send it with no name").forEach(patient::taps)
        val reports = { handset.app.cacheDir.resolve("outbox").walk().filter { it.extension == "pdf" } }
        handset.waitUntil("the report is made") { reports().any() }
        val report = reports().single().pdfText()
        assertTrue(report, "Recorded with a Polar H10" in report && "PR, QRS and QT cannot be measured" in report)
        patient.swipeAppAway()
        assertEveryStoredSampleWasSent()
    }

    private fun pair() {
        patient.taps("Pair a sensor")
        handset.waitUntil("it scans") { radio.isScanning }
        radio.advertise("Polar H10 8C4A21")
        patient.taps("Chest strap: ECG")
        patient.taps("Next: wearing it")
        patient.taps("It is on")
        assertEquals(BluetoothDevice.BOND_NONE, radio.bond.state)
    }

    private fun stream(frames: Int) {
        handset.waitUntil("it records") {
            handset.service != null && handset.card.title == "Recording" && "Strap connected" in handset.card.text
        }
        val before = sentFrames().size
        handset.waitUntil("frames come") { sentFrames().size >= before + frames }
    }

    /** Each sample is three bytes, the lowest first. */
    private fun sentFrames(): List<List<Int>> = radio.delivered.filter { it.first().toInt() == ECG_FRAMES }.map {
        it.drop(1 + FRAME_HEAD_BYTES).chunked(3) { (low, middle, high) ->
            high * 65_536 + middle.toUByte().toInt() * 256 + low.toUByte().toInt()
        }
    }

    private fun assertEveryStoredSampleWasSent() {
        handset.waitUntil("all is shut") { handset.service == null && radio.openClients == 0 }
        val folder = handset.app.noBackupFilesDir.resolve("leadline/recordings")
        val file = folder.listFiles().orEmpty().single { it.isFile }
        val stretches = ProcessBuilder(radio.device.program, "samples", file.path).start().inputReader().readLines()
        assertEquals(2, stretches.size)
        val stored = stretches.joinToString(" ")
        assertTrue(stored.split(" ").size >= 26 * 73)
        assertTrue(" $stored " in " ${sentFrames().flatten().joinToString(" ")} ")
    }
}

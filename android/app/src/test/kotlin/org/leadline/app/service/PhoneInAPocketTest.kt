package org.leadline.app.service

import android.annotation.SuppressLint
import android.app.KeyguardManager
import android.app.Notification
import android.content.Intent
import android.content.pm.ServiceInfo
import org.junit.Assert.assertEquals
import org.junit.Assert.assertFalse
import org.junit.Assert.assertNotNull
import org.junit.Assert.assertNull
import org.junit.Assert.assertTrue
import org.junit.Rule
import org.junit.Test
import org.junit.runner.RunWith
import org.leadline.app.findings.shown
import org.leadline.app.journeys.text
import org.leadline.app.journeys.title
import org.leadline.app.station.Bench
import org.leadline.app.station.station
import org.leadline.app.testing.CoreTestRunner
import org.leadline.app.testing.kill
import org.leadline.app.testing.publicData
import org.leadline.app.testing.tap
import org.leadline.app.words.CHECK_S
import org.leadline.core.Ending
import org.leadline.core.Mishap
import org.robolectric.Shadows.shadowOf
import org.robolectric.annotation.Config
import org.robolectric.shadows.ShadowPowerManager
import java.time.Duration

@RunWith(CoreTestRunner::class)
@Config(sdk = [26, 31, 36])
class PhoneInAPocketTest {
    @get:Rule val bench = Bench()
    private val handset = bench.handset
    private val recorder get() = bench.station.recorder

    @Test
    fun theServiceOutlastsASwipeAndEndsWithTheRecording() {
        bench.record(forSeconds = 15.0, plannedS = CHECK_S)
        val service = checkNotNull(handset.service)
        assertTrue(shadowOf(service).isLastForegroundNotificationAttached)
        assertTrue(handset.card.text, Regex("""\d\d bpm · Board connected""").matches(handset.card.text))
        assertTrue(handset.card.extras.getBoolean(Notification.EXTRA_SHOW_CHRONOMETER))

        service.onTaskRemoved(Intent())
        bench.play(seconds = 5.0)
        assertTrue(ShadowPowerManager.getLatestWakeLock().isHeld)
        assertNotNull(recorder.current.value)

        bench.play(seconds = 20.0)
        assertEquals(Ending.Complete, recorder.ended.value?.ending)
        assertNull(handset.service)
        assertFalse(ShadowPowerManager.getLatestWakeLock().isHeld)
        assertEquals(listOf("The recording is complete"), handset.shown().map { it.title })
    }

    @Test
    fun aStrayTapDoesNotStopIt() {
        bench.record(forSeconds = 5.0)
        val place = handset.card.actions.indexOfFirst { it.title == "Stop" }
        repeat(4) { handset.tap(handset.card.actions[place].title.toString()) }
        handset.tap("Stop")
        val late = handset.card.actions.single { it.title == "Yes, stop" }
        handset.pass(Duration.ofSeconds(12))
        late.actionIntent.send()
        handset.pass()
        bench.play(seconds = 5.0)
        assertNotNull(recorder.current.value)

        handset.tap("Stop")
        handset.tap("Yes, stop")
        bench.play(seconds = 5.0)
        assertEquals(Ending.Stopped, recorder.ended.value?.ending)
        assertEquals(emptyList<Notification>(), handset.shown())
    }

    @Test
    fun aLockedPhoneTakesAMarkAndShowsNoRate() {
        bench.record(forSeconds = 15.0)
        shadowOf(handset.app.getSystemService(KeyguardManager::class.java)).setKeyguardLocked(true)
        handset.tap("Mark symptom")

        assertEquals(1, bench.recordings.single().symptoms.size)
        assertTrue(handset.card.text, handset.card.text.startsWith("Marked at"))
        assertFalse(handset.card.text, "bpm" in handset.card.text)
        assertEquals("", handset.card.publicVersion.text)
    }

    @Test
    @Config(sdk = [36])
    @SuppressLint("UsableSpace") // It is what the core measures.
    fun lowStorageWarnsAndThenEndsItCleanly() {
        bench.record(forSeconds = 5.0)
        // A day takes 22 MB, and other programs write to this disk meanwhile: so try until the room is in between.
        val warned = (1..200).any {
            bench.station.session?.setStorageReserve(handset.app.noBackupFilesDir.usableSpace - 15_000_000)
            bench.play(seconds = 11.0)
            if (recorder.current.value == null) bench.record(forSeconds = 1.0)
            handset.alerts.any { it.title == "The phone’s storage is running low" } && "Storage" in handset.card.text
        }
        assertTrue(warned)

        bench.station.session?.setStorageReserve(Long.MAX_VALUE)
        bench.play(seconds = 15.0)
        assertEquals(Ending.StorageFull, recorder.ended.value?.ending)
        assertEquals(listOf("The recording has stopped"), handset.shown().map { it.title })
        assertTrue(bench.recordings.all { it.ended })
    }

    @Test
    @Config(sdk = [36])
    fun aLooseLeadAndThenALostLinkEachSoundOnceTheyHaveLasted() {
        bench.record(forSeconds = 5.0)
        val session = checkNotNull(bench.station.session)
        val titlesAfter = { minutes: Int ->
            bench.play(seconds = 60.0 * minutes)
            handset.alerts.map { it.title } - "Check the board’s memory card"
        }
        // With a card, a lost link is borne for hours.
        session.stage(Mishap.PulledCard)
        session.loosenLead()
        assertEquals(emptyList<String>(), titlesAfter(1))
        assertEquals(listOf("Check the electrodes"), titlesAfter(2))

        session.stage(Mishap.Outage(seconds = 900.0))
        assertEquals(emptyList<String>(), titlesAfter(9))
        assertEquals(listOf("The phone is not receiving from the board"), titlesAfter(2))
    }

    @Test
    @Config(sdk = [36])
    fun electrodeNoiseThatLastsSoundsAnAlert() {
        val alerts = alertsByMinute("nstdb/em.hea")

        assertEquals(emptyList<String>(), alerts[8])
        assertEquals(listOf("Check the electrodes"), alerts.last())
    }

    @Test
    @Config(sdk = [36])
    fun aNoisyButReadablePatientHearsNone() =
        assertEquals(emptyList<String>(), alertsByMinute("mitdb/203.hea").flatten())

    @Test
    @Config(sdk = [36], qualifiers = "+zh-rTW")
    fun theTypeIsOneThatAndroid14Allows() {
        bench.record(forSeconds = 5.0)
        assertEquals(ServiceInfo.FOREGROUND_SERVICE_TYPE_SPECIAL_USE, handset.service?.foregroundServiceType)

        handset.allowEverything().tap("標記症狀")
        assertEquals(ServiceInfo.FOREGROUND_SERVICE_TYPE_CONNECTED_DEVICE, handset.service?.foregroundServiceType)
    }

    private fun alertsByMinute(record: String): List<List<String>> {
        bench.station.kill()
        bench.startProcess(publicData(record))
        bench.record(forSeconds = 1.0)
        return List(size = 28) {
            repeat(60) { bench.play(seconds = 1.0) }
            handset.alerts.map { it.title }
        }
    }
}

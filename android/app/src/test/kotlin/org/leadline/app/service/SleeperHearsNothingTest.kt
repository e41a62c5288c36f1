package org.leadline.app.service

import android.app.NotificationChannel
import android.app.NotificationManager
import org.junit.Assert.assertEquals
import org.junit.Assert.assertFalse
import org.junit.Assert.assertNotSame
import org.junit.Assert.assertNull
import org.junit.Assert.assertSame
import org.junit.Assert.assertTrue
import org.junit.Before
import org.junit.Rule
import org.junit.Test
import org.junit.runner.RunWith
import org.leadline.app.journeys.title
import org.leadline.app.station.Bench
import org.leadline.app.station.station
import org.leadline.app.testing.CoreTestRunner
import org.leadline.app.testing.Shade
import org.leadline.app.words.CHECK_S
import org.robolectric.annotation.Config

@RunWith(CoreTestRunner::class)
@Config(sdk = [26, 36])
class SleeperHearsNothingTest {
    @get:Rule val bench = Bench()
    private val handset = bench.handset
    private val shade = Shade()

    @Before
    fun goToBed() {
        shade.letThrough(alarms = true)
        shade.manager.setInterruptionFilter(NotificationManager.INTERRUPTION_FILTER_PRIORITY)
    }

    @Test
    fun aLooseLeadSoundsThroughDoNotDisturb() {
        loseALead()
        assertTrue(shade.sounds(handset.alerts.single()))
    }

    @Test
    fun itSoundsAgainWhileItLasts() {
        shade.manager.setInterruptionFilter(NotificationManager.INTERRUPTION_FILTER_ALL)
        loseALead()
        val first = handset.alerts.single()
        bench.play(seconds = 540.0)
        assertSame(first, handset.alerts.single())

        bench.play(seconds = 60.0)
        assertNotSame(first, handset.alerts.single())
        assertTrue(shade.soundsAgain(handset.alerts.single()))
    }

    @Test
    fun goodNewsWakesNobody() {
        bench.record(forSeconds = 40.0, plannedS = CHECK_S)
        handset.pass()

        assertEquals("The recording is complete", handset.alerts.single().title)
        assertFalse(shade.sounds(handset.alerts.single()))
    }

    @Test
    fun markSymptomIsOnTheLockScreenAfterAnUpdateFromTheFirstRelease() {
        shade.manager.setInterruptionFilter(NotificationManager.INTERRUPTION_FILTER_ALL)
        val released = NotificationChannel("recording", "Recording under way", NotificationManager.IMPORTANCE_LOW)
        shade.manager.createNotificationChannel(released)
        bench.record(forSeconds = 5.0)

        assertTrue(handset.card.actions.any { it.title == "Mark symptom" })
        assertTrue(shade.isOnLockScreen(handset.card))
        assertFalse(shade.sounds(handset.card))
        assertNull(shade.manager.getNotificationChannel(released.id))
    }

    private fun loseALead() {
        bench.record(forSeconds = 5.0)
        checkNotNull(bench.station.session).loosenLead()
        bench.play(seconds = 140.0)
        assertEquals("Check the electrodes", handset.alerts.single().title)
    }
}

package org.leadline.app.service

import android.app.AlarmManager
import android.app.Notification
import android.content.Intent
import org.junit.Assert.assertEquals
import org.junit.Rule
import org.junit.Test
import org.junit.runner.RunWith
import org.leadline.app.testing.CoreTestRunner
import org.leadline.app.testing.Phone
import org.leadline.app.testing.Shade
import org.leadline.app.testing.SteppedDemo
import org.leadline.app.testing.pickTime
import org.leadline.app.testing.tap
import org.robolectric.RuntimeEnvironment
import org.robolectric.Shadows.shadowOf
import java.time.Instant
import java.time.LocalTime
import java.time.ZoneId

@RunWith(CoreTestRunner::class)
class CheckIsForgottenTest {
    @get:Rule val phone = Phone()

    private val application = RuntimeEnvironment.getApplication()
    private val alarms = shadowOf(application.getSystemService(AlarmManager::class.java))

    @Test
    fun theReminderComesAtItsTimeOutlastsARestartAndCanBeTurnedOff() {
        SteppedDemo(phone).watch()
        listOf("Settings", "Daily reminder", "Time of day").forEach(phone::tap)
        phone.pickTime(LocalTime.of(7, 15))
        assertEquals(listOf(LocalTime.of(7, 15)), timesSet())

        application.getSystemService(AlarmManager::class.java).cancelAll()
        application.sendBroadcast(Intent(Intent.ACTION_BOOT_COMPLETED).setPackage(application.packageName))
        phone.pass()
        assertEquals(listOf(LocalTime.of(7, 15)), timesSet())

        alarms.fireAlarm(alarms.scheduledAlarms.single())
        phone.pass()
        val shown = shadowOf(Shade().manager).allNotifications.single()
        assertEquals("Time for your check", shown.extras.getString(Notification.EXTRA_TITLE))
        assertEquals(listOf(LocalTime.of(7, 15)), timesSet())

        phone.tap("Daily reminder")
        assertEquals(emptyList<LocalTime>(), timesSet())
    }

    private fun timesSet(): List<LocalTime> =
        alarms.scheduledAlarms.map { Instant.ofEpochMilli(it.triggerAtMs).atZone(ZoneId.systemDefault()).toLocalTime() }
}

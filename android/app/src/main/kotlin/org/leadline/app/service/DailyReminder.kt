package org.leadline.app.service

import android.annotation.SuppressLint
import android.app.AlarmManager
import android.app.PendingIntent
import android.content.BroadcastReceiver
import android.content.Context
import android.content.Intent
import android.os.Build
import org.leadline.app.R
import org.leadline.app.phone.Channel
import org.leadline.app.phone.notifications
import org.leadline.app.station.station
import java.time.LocalTime
import java.time.ZonedDateTime

private const val ID = 3
private const val REMIND = "REMIND"
private val RESETS =
    setOf(Intent.ACTION_BOOT_COMPLETED, Intent.ACTION_MY_PACKAGE_REPLACED, Intent.ACTION_TIMEZONE_CHANGED)

/** Shows the daily reminder, and sets the next. Android forgets an alarm when the phone restarts. */
class DailyReminder : BroadcastReceiver() {
    override fun onReceive(context: Context, intent: Intent) {
        if (intent.action != REMIND && intent.action !in RESETS) return
        val broadcast = goAsync()
        val station = context.station
        station.started.invokeOnCompletion {
            val minute = station.settings.value?.reminderMinute
            if (intent.action == REMIND && minute != null && station.recorder.current.value == null) context.remind()
            context.setDailyReminder(minute)
            broadcast?.finish()
        }
    }
}

/** It says nothing of anybody's health, as it shows on the lock screen. */
private fun Context.remind() {
    val notice = notice(Channel.REMINDER, getString(R.string.reminder_title), getString(R.string.reminder_text))
    notifications.notify(ID, notice.setAutoCancel(true).setOnlyAlertOnce(false).build())
}

/** Sets the next reminder for this [minute] after midnight, or with none takes it back. */
@SuppressLint("MissingPermission")
fun Context.setDailyReminder(minute: Int?) {
    val alarms = getSystemService(AlarmManager::class.java)
    val intent = Intent(this, DailyReminder::class.java).setAction(REMIND)
    val pending = PendingIntent.getBroadcast(this, 0, intent, PendingIntent.FLAG_IMMUTABLE)
    if (minute == null) return alarms.cancel(pending)
    val now = ZonedDateTime.now()
    val today = now.with(LocalTime.MIDNIGHT.plusMinutes(minute.toLong()))
    val next = if (today.isAfter(now)) today else today.plusDays(1)
    val nextMs = next.toInstant().toEpochMilli()
    // Before Android 12 an inexact alarm may come many hours late, and an exact one needs no permission.
    if (Build.VERSION.SDK_INT < Build.VERSION_CODES.S) {
        alarms.setExactAndAllowWhileIdle(AlarmManager.RTC_WAKEUP, nextMs, pending)
    } else {
        alarms.setAndAllowWhileIdle(AlarmManager.RTC_WAKEUP, nextMs, pending)
    }
}

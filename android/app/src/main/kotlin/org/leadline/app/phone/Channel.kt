package org.leadline.app.phone

import android.app.NotificationChannel
import android.app.NotificationManager
import android.content.Context
import android.media.AudioAttributes
import android.provider.Settings
import androidx.annotation.StringRes
import org.leadline.app.R

/** Version 0.1.0 had the recording's notification here, at a low importance that an app cannot raise. */
private const val OLD_RECORDING_CHANNEL = "recording"

/** Android stores each [id] with the user's choices, so it must not change. */
internal enum class Channel(val id: String, @StringRes val title: Int, val importance: Int) {
    /** It makes no sound, but a lower importance would hide "Mark symptom" from the lock screen. */
    RECORDING("under-way", R.string.service_channel_recording, NotificationManager.IMPORTANCE_DEFAULT),

    /** News that can wait until the morning. */
    ATTENTION("attention", R.string.service_channel_attention, NotificationManager.IMPORTANCE_HIGH),

    /** It sounds as an alarm does, which silent mode and the usual Do Not Disturb let through. */
    ALARM("alarm", R.string.service_channel_alarm, NotificationManager.IMPORTANCE_HIGH),

    REMINDER("reminder", R.string.reminder, NotificationManager.IMPORTANCE_DEFAULT),
}

internal val Context.notifications: NotificationManager get() = getSystemService(NotificationManager::class.java)

/** Makes the channel if it is new, and renames it if the language has changed. */
internal fun Context.register(channel: Channel) {
    val wanted = NotificationChannel(channel.id, getString(channel.title), channel.importance)
    when (channel) {
        Channel.RECORDING -> {
            wanted.setSound(null, null)
            notifications.deleteNotificationChannel(OLD_RECORDING_CHANNEL)
        }

        Channel.ATTENTION, Channel.REMINDER -> Unit

        Channel.ALARM -> {
            val asAlarm = AudioAttributes.Builder().setUsage(AudioAttributes.USAGE_ALARM).build()
            wanted.setSound(Settings.System.DEFAULT_NOTIFICATION_URI, asAlarm)
            wanted.enableVibration(true)
        }
    }
    notifications.createNotificationChannel(wanted)
}

/** Whether the user has blocked the channel, or made it too quiet for its job. */
internal fun Context.isTurnedDown(channel: Channel): Boolean {
    val stored = notifications.getNotificationChannel(channel.id) ?: return false
    val isQuiet = stored.importance < NotificationManager.IMPORTANCE_DEFAULT
    return when (channel) {
        Channel.RECORDING -> isQuiet
        Channel.ATTENTION, Channel.REMINDER -> stored.importance == NotificationManager.IMPORTANCE_NONE
        Channel.ALARM -> isQuiet || stored.sound == null
    }
}

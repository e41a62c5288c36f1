package org.leadline.app.station

import android.os.SystemClock
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.StateFlow

/** Long enough to pick a file, or to send one. */
private const val GRACE_MS = 60_000L

/** Whether the phone's credential has been shown since the app was last put away. It counts only if a lock is set. */
class AppLock {
    private val open = MutableStateFlow(false)
    private var leftAtMs: Long? = null

    val isOpen: StateFlow<Boolean> = open

    fun unlock() {
        leftAtMs = null
        open.value = true
    }

    fun leave() {
        leftAtMs = SystemClock.elapsedRealtime()
    }

    fun comeBack() {
        if (leftAtMs?.let { SystemClock.elapsedRealtime() - it > GRACE_MS } == true) open.value = false
    }
}

package org.leadline.app

import android.content.Intent
import android.os.Bundle
import android.view.WindowManager
import androidx.activity.ComponentActivity
import androidx.activity.compose.setContent
import androidx.activity.enableEdgeToEdge
import androidx.lifecycle.lifecycleScope
import kotlinx.coroutines.flow.distinctUntilChanged
import kotlinx.coroutines.flow.filterNotNull
import kotlinx.coroutines.flow.map
import kotlinx.coroutines.launch
import org.leadline.app.sending.handedFiles
import org.leadline.app.service.setDailyReminder
import org.leadline.app.shell.LeadlineApp
import org.leadline.app.station.station
import org.leadline.app.theme.LeadlineTheme

class MainActivity : ComponentActivity() {
    override fun onCreate(savedInstanceState: Bundle?) {
        enableEdgeToEdge()
        super.onCreate(savedInstanceState)
        setContent { LeadlineTheme { LeadlineApp() } }
        if (savedInstanceState == null) takeFiles(intent)
        addOnNewIntentListener(::takeFiles)
        val settings = station.settings.filterNotNull()
        lifecycleScope.launch { settings.map { it.isLocked }.distinctUntilChanged().collect(::hideInRecents) }
        lifecycleScope.launch { settings.map { it.reminderMinute }.distinctUntilChanged().collect(::setDailyReminder) }
    }

    override fun onStart() {
        super.onStart()
        station.lock.comeBack()
    }

    override fun onStop() {
        station.lock.leave()
        super.onStop()
    }

    private fun hideInRecents(hide: Boolean) {
        val secure = WindowManager.LayoutParams.FLAG_SECURE
        window.setFlags(if (hide) secure else 0, secure)
    }

    private fun takeFiles(intent: Intent) {
        val files = intent.handedFiles()
        if (files.isNotEmpty()) station.transfers.open(files)
    }
}

package org.leadline.app.station

import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.sync.Mutex
import kotlinx.coroutines.sync.withLock
import org.leadline.core.Board
import org.leadline.core.Home
import org.leadline.core.OtherSensor
import org.leadline.core.Settings

/** Where the signal comes from. */
enum class Source { DEMO, BOARD }

/** The stored settings, and the choice between the demo and the paired board. */
internal class Preferences(private val core: Core, val demo: Board.Demo, private val demoSensor: OtherSensor?) {
    val settings = MutableStateFlow<Settings?>(null)
    val source = MutableStateFlow(Source.DEMO)
    val wereLost = MutableStateFlow(false)
    private val lock = Mutex()

    /** The paired board, if there is one. */
    val paired: Board? get() = settings.value?.board?.let { Board.Bluetooth(it.address, it.unframed) }

    val chosen: Board? get() = if (source.value == Source.DEMO) demo else paired

    /** The demo or the paired device, with what kind of sensor it is. */
    fun target(board: Board) = Target(board, if (board is Board.Demo) demoSensor else settings.value?.sensor)

    suspend fun load(): Settings = settings.value ?: lock.withLock {
        settings.value ?: core.call { settings() }.also {
            wereLost.value = core.call { hasLostSettings() }
            if (it.board != null) source.value = Source.BOARD
            settings.value = it
        }
    }

    /** For [work] by which the core changes the settings itself. */
    suspend fun changeInCore(work: Home.() -> Unit) {
        val before = load()
        val after = lock.withLock { core.call { apply(work).settings() } }
        if (after.board != null && after.board != before.board) source.value = Source.BOARD
        settings.value = after
    }

    /** Shows the change at once, and then stores it. */
    suspend fun change(transform: (Settings) -> Settings) {
        settings.value = transform(load())
        lock.withLock {
            val latest = checkNotNull(settings.value)
            core.call { setSettings(latest) }
        }
    }
}

package org.leadline.app.station

import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.StateFlow
import kotlinx.coroutines.launch
import org.leadline.core.Account
import org.leadline.core.CoreException
import org.leadline.core.Fault
import org.leadline.core.FaultKind
import org.leadline.core.FoundKind
import org.leadline.core.Outcome
import org.leadline.core.Review
import org.leadline.core.Study
import org.leadline.core.Summary
import kotlin.math.floor

private const val MINUTE_S = 60.0

/** A recording's findings, as they stand. A correction gives a new one. */
interface Findings {
    val review: Review

    val lastShown: LastShown

    /** Off the main thread. Null if it failed, or if another recording has been opened since. */
    suspend fun <T> ask(work: Study.() -> T?): T?
}

/** What a recording's page last had from the core. Without it, the page would come back short and lose its place. */
class LastShown {
    @Volatile var outcome: Outcome? = null

    @Volatile var kinds: List<FoundKind>? = null

    @Volatile var account: Account? = null
}

/** How the analysis of a recording stands. */
sealed interface Analysis {
    data class Working(val progress: Progress) : Analysis

    /** It was cancelled, or met a [fault]. */
    data class Stopped(val fault: Fault?, val again: () -> Unit) : Analysis

    data class Done(val findings: Findings) : Analysis
}

/** What names a recording's samples: findings hold for as long as this stays the same. */
data class Edition(val path: String, val durationS: Double, val missingS: Double)

/** One that is under way grows all the time, so it counts as new only with each minute and each later symptom. */
val Summary.edition: Edition
    get() = if (ended) {
        Edition(path, durationS, missingS)
    } else {
        val minutesS = floor(durationS / MINUTE_S) * MINUTE_S
        Edition(path, maxOf(minutesS, symptoms.lastOrNull()?.timeS ?: 0.0), missingS = 0.0)
    }

/** Analyses the recording that was last asked for, and keeps it open, whatever the screens do meanwhile. */
class Studies internal constructor(private val core: Core) {
    private val state = MutableStateFlow<Pair<Edition, Analysis>?>(null)
    private var opened: Opened? = null

    val current: StateFlow<Pair<Edition, Analysis>?> = state

    fun open(edition: Edition) {
        if (state.value?.first != edition) analyse(edition)
    }

    /** Changes the open recording's findings. */
    fun correct(change: Study.() -> Unit) {
        val opened = opened ?: return
        core.scope.launch { opened.publish(change) }
    }

    /** For when a path may have come to mean another file. */
    internal fun forget() {
        (state.value?.second as? Analysis.Working)?.progress?.cancel?.invoke()
        opened?.release()
        opened = null
        state.value = null
    }

    private fun analyse(edition: Edition) {
        forget()
        val mine = Opened(edition).also { opened = it }
        core.scope.launch { mine.analyse() }
    }

    /** The study is closed by the last who lets go of it: a call may be under way when the next is opened. */
    private inner class Opened(private val edition: Edition) {
        private var study: Study? = null
        private var holders = 1
        private val shown = LastShown()

        suspend fun analyse() {
            holders++
            try {
                study = core.watching({ show(Analysis.Working(it)) }) { core.call { Study(this, edition.path, it) } }
                publish {}
            } catch (error: CoreException.Failed) {
                show(Analysis.Stopped(error.fault.takeIf { it.kind != FaultKind.CANCELLED }) { analyse(edition) })
            } finally {
                release()
            }
        }

        suspend fun publish(change: Study.() -> Unit) {
            val fresh = use { apply(change).review() } ?: return
            val findings = object : Findings {
                override val review = fresh
                override val lastShown = shown

                override suspend fun <T> ask(work: Study.() -> T?): T? = use(work)
            }
            show(Analysis.Done(findings))
        }

        fun release() {
            if (--holders == 0) study?.close()
        }

        private fun show(analysis: Analysis) {
            if (opened === this) state.value = edition to analysis
        }

        private suspend fun <T> use(work: Study.() -> T?): T? = core.attempt {
            val open = study.takeIf { opened === this } ?: return@attempt null
            holders++
            try {
                core.call { open.work() }
            } finally {
                release()
            }
        }
    }
}

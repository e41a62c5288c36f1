package org.leadline.app.looks

import org.leadline.app.station.Findings
import org.leadline.app.station.LastShown
import org.leadline.app.testing.advance
import org.leadline.app.words.CHECK_S
import org.leadline.core.Answer
import org.leadline.core.Board
import org.leadline.core.Home
import org.leadline.core.Inbox
import org.leadline.core.Programme
import org.leadline.core.Review
import org.leadline.core.Session
import org.leadline.core.Signal
import org.leadline.core.Study
import org.leadline.core.Summary
import org.leadline.core.Task
import java.io.File
import kotlin.math.sin

/** The real core's findings in what a session has recorded, with [review] in the place of its own. */
class Studied(val summary: Summary, private val study: Study, override val review: Review = study.review()) : Findings {
    override val lastShown = LastShown()

    override suspend fun <T> ask(work: Study.() -> T?): T? = study.work()

    fun with(change: Review.() -> Review) = Studied(summary, study, review.change())

    companion object {
        /** The demo board's [signal] for [seconds], with a symptom in the middle of a long one. */
        fun demo(folder: File, signal: Signal, seconds: Double, programme: Programme? = null): Studied {
            val home = Home(folder.path)
            Session(home, Board.Demo(stepped = true), resume = false).use { session ->
                session.setSetup(signal)
                if (programme == null) session.record(seconds) else session.recordWith(programme, seconds)
                session.advance(seconds / 2)
                if (seconds > CHECK_S && programme == null) session.markSymptom()
                session.advance(seconds / 2 + 30)
            }
            val summary = home.list().recordings.single()
            return Studied(
                summary.copy(demo = false, startedUnixMs = Examples.day.startedUnixMs),
                Study(home, summary.path, Task()),
            )
        }

        fun imported(folder: File, file: File): Studied {
            val home = Home(folder.path)
            val inbox = Inbox(home)
            file.copyTo(File(inbox.place(file.name)))
            inbox.takeIn(null)
            val summary = home.list().recordings.single()
            return Studied(summary, Study(home, summary.path, Task()))
        }

        /** Three days of intervals, with a pause every three hours. */
        fun intervals(folder: File): Studied {
            val home = Home(folder.path)
            val inbox = Inbox(home)
            val interval = { beat: Int ->
                if (beat % 12_000 == 500) 2600 else 850 + (150 * sin(beat / 9e3) + 20 * sin(beat * 1.3)).toInt()
            }
            File(inbox.place("strap.txt")).writeText((0..290_000).joinToString("\n") { "${interval(it)}" })
            inbox.takeIn(null)
            inbox.takeIn(Answer.Intervals)
            val summary = home.list().recordings.single()
            return Studied(summary, Study(home, summary.path, Task()))
        }
    }
}

package org.leadline.app.feature.programme

import org.leadline.core.Programme
import org.leadline.core.Signal

/** The wearer's [programmes] with the [signal] that is being measured, the latest first. */
data class Earlier(val signal: Signal, val programmes: List<Programme>)

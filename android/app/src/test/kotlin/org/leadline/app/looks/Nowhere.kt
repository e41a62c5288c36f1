package org.leadline.app.looks

import org.leadline.app.feature.library.DetailsNavigation
import org.leadline.app.feature.library.DiaryNavigation
import org.leadline.app.feature.library.ListNavigation
import org.leadline.app.feature.live.RecordingNavigation
import org.leadline.app.feature.settings.SettingsNavigation
import org.leadline.app.findings.FindingsNavigation

/** Navigation that leads nowhere, for a screen that is shown alone. */
object Nowhere {
    val list = ListNavigation({}, {}, {}, {}, {})
    val details = DetailsNavigation({}, {}, {}, DiaryNavigation({}, { _, _ -> }), FindingsNavigation({}, {}, {}))
    val recording = RecordingNavigation({}, { _, _ -> }, {}, { _, _ -> }, {})
    val settings = SettingsNavigation({}, {}, {}, {}, {})
}

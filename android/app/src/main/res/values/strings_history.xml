<?xml version="1.0" encoding="utf-8"?>
<resources>
    <!-- The list -->
    <string name="search">Search</string>
    <string name="search_end">Show all</string>
    <string name="search_field">Name, note, result or medicine</string>
    <string name="search_nothing">No recording matches.</string>
    <string name="filter_all">All</string>
    <string name="filter_findings">Findings</string>
    <string name="filter_af">Fibrillation</string>
    <string name="filter_symptoms">Symptoms</string>
    <string name="filter_long">Long ones</string>
    <string name="filter_everybody">Everybody</string>

    <!-- Trends -->
    <string name="trends_title">Trends</string>
    <string name="reach_month">1 month</string>
    <string name="reach_quarter">3 months</string>
    <string name="reach_half_year">6 months</string>
    <string name="reach_year">1 year</string>
    <string name="trends_from">From</string>
    <string name="trends_to">To</string>
    <string name="trends_awaited">Still being analysed: %1$d</string>
    <string name="trends_nameless">Recordings of these dates that have no name, and are left out: %1$d</string>
    <string name="trends_claim">They are all %1$s’s</string>
    <string name="trends_claim_question">Put this name on all of them?</string>
    <string name="trends_claim_text">Do so only if nobody else was measured in these dates. It can be undone only for one recording at a time.</string>
    <string name="trends_claim_confirm">Put the name on them</string>
    <string name="trends_empty">There are no heart recordings in these dates.</string>
    <string name="trends_results">Results</string>
    <string name="group_regular">Regular rhythm</string>
    <string name="group_other">Other findings</string>
    <string name="group_not_known">Could not be judged</string>
    <string name="trends_count">%1$s: %2$d</string>
    <string name="trends_rate">Average %1$s; the recordings range from %2$s to %3$s.</string>
    <string name="trends_af">Time in fibrillation (%)</string>
    <string name="trends_af_text">%1$s of the time that was read. Nothing is known of the time in between.</string>
    <string name="trends_symptoms">Symptoms</string>
    <string name="trends_doses">Doses</string>
    <string name="trends_total">In all: %1$d</string>
    <string name="trends_by_day">Each column is a day.</string>
    <string name="trends_by_week">Each column is a week.</string>
    <string name="trends_by_month">Each column is a month.</string>
    <string name="trends_send_text">Your doctor gets one PDF that sums up these dates, with the strips that matter.</string>
    <string name="trends_no_name">The summary will have no name. Add one under People, in Settings.</string>

    <!-- The daily reminder -->
    <string name="reminder">Daily reminder</string>
    <string name="reminder_about">To do a 30-second check</string>
    <string name="reminder_time">Time of day</string>
    <string name="reminder_silenced">The reminder cannot show until they are allowed.</string>
    <string name="reminder_title">Time for your check</string>
    <string name="reminder_text">It takes 30 seconds.</string>

    <!-- A long recording in review -->
    <string name="chart_all_days">All days</string>
    <string name="event_before">Event before</string>
    <string name="event_next">Next event</string>
    <string name="details_under_way">The recording goes on. This is what there is so far.</string>
    <string name="details_so_far">So far</string>
</resources>

<?xml version="1.0" encoding="utf-8"?>
<resources>
    <!-- The list -->
    <string name="search">搜尋</string>
    <string name="search_end">顯示全部</string>
    <string name="search_field">姓名、備註、結果或藥名</string>
    <string name="search_nothing">找不到符合的紀錄。</string>
    <string name="filter_all">全部</string>
    <string name="filter_findings">有發現</string>
    <string name="filter_af">心房顫動</string>
    <string name="filter_symptoms">有症狀</string>
    <string name="filter_long">長時間</string>
    <string name="filter_everybody">所有人</string>

    <!-- Trends -->
    <string name="trends_title">趨勢</string>
    <string name="reach_month">1 個月</string>
    <string name="reach_quarter">3 個月</string>
    <string name="reach_half_year">半年</string>
    <string name="reach_year">1 年</string>
    <string name="trends_from">從</string>
    <string name="trends_to">到</string>
    <string name="trends_awaited">還在分析：%1$d 筆</string>
    <string name="trends_nameless">這段期間有 %1$d 筆紀錄沒有姓名，所以沒有算進來。</string>
    <string name="trends_claim">這些都是%1$s的</string>
    <string name="trends_claim_question">要把這些紀錄都加上這個姓名嗎？</string>
    <string name="trends_claim_text">請確定這段期間沒有量過其他人。之後只能一筆一筆改回來。</string>
    <string name="trends_claim_confirm">加上姓名</string>
    <string name="trends_empty">這段期間沒有心電圖紀錄。</string>
    <string name="trends_results">判讀結果</string>
    <string name="group_regular">心律規則</string>
    <string name="group_other">其他發現</string>
    <string name="group_not_known">無法判斷</string>
    <string name="trends_count">%1$s：%2$d 筆</string>
    <string name="trends_rate">平均 %1$s；各筆紀錄介於 %2$s 到 %3$s。</string>
    <string name="trends_af">心房顫動的時間（%）</string>
    <string name="trends_af_text">佔可判讀時間的 %1$s。沒有記錄的時間狀況不明。</string>
    <string name="trends_symptoms">症狀</string>
    <string name="trends_doses">服藥</string>
    <string name="trends_total">共 %1$d 次</string>
    <string name="trends_by_day">每一欄是一天。</string>
    <string name="trends_by_week">每一欄是一週。</string>
    <string name="trends_by_month">每一欄是一個月。</string>
    <string name="trends_send_text">醫師會收到一份 PDF，總結這段期間的紀錄，並附上重要的波形。</string>
    <string name="trends_no_name">這份總結不會有姓名。可以到「設定」的「受檢者」新增。</string>

    <!-- The daily reminder -->
    <string name="reminder">每日提醒</string>
    <string name="reminder_about">提醒您做 30 秒量測</string>
    <string name="reminder_time">提醒時間</string>
    <string name="reminder_silenced">允許通知之後，才看得到提醒。</string>
    <string name="reminder_title">該量測了</string>
    <string name="reminder_text">只需要 30 秒。</string>

    <!-- A long recording in review -->
    <string name="chart_all_days">全部</string>
    <string name="event_before">上一個事件</string>
    <string name="event_next">下一個事件</string>
    <string name="details_under_way">記錄仍在進行，這是到目前為止的內容。</string>
    <string name="details_so_far">目前的結果</string>
</resources>

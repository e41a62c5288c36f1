<?xml version="1.0" encoding="utf-8"?>
<resources>
    <!-- Sending -->
    <string name="send_title">傳送給醫師</string>
    <string name="send_text">醫師會收到一份 PDF 報告，內含波形和您的日誌。</string>
    <string name="send_named">註明身分</string>
    <string name="send_named_text">包含個人資料、日期和您寫的文字</string>
    <string name="send_anonymous_text">不含個人資料、日期和您寫的文字</string>
    <string name="send_view">先看看報告</string>
    <string name="send_extras">如果醫師需要更多資料</string>
    <string name="send_whole">報告附上完整波形</string>
    <string name="send_whole_text">每小時多兩頁</string>
    <string name="send_edf">原始訊號，適用多數醫療檢視軟體</string>
    <string name="send_wfdb">原始訊號，適用研究工具</string>
    <string name="send_csv">表格形式的原始訊號，檔案很大</string>
    <string name="send_share">用 LINE 或郵件傳送</string>
    <string name="send_save">儲存到資料夾</string>
    <string name="no_app">這支手機沒有能處理的 App。請安裝 PDF 閱讀器或檔案管理程式，再試一次。</string>
    <string name="transfer_working">請稍候…</string>
    <string name="transfer_saved">已儲存</string>
    <string name="transfer_saved_text">能開啟該資料夾的人都能讀取這個檔案。</string>

    <!-- Backups -->
    <string name="backup_title">備份</string>
    <string name="backup">備份所有紀錄</string>
    <string name="backup_text">把紀錄、日誌和受檢者資料存成一個檔案，放在您選的資料夾。請在手機以外的地方也留一份。</string>
    <string name="backup_restore">還原備份</string>
    <string name="backup_restore_text">把備份中的紀錄加到這支手機</string>

    <!-- Files from elsewhere -->
    <string name="open_file">開啟檔案</string>
    <string name="list_imported">來自檔案</string>
    <string name="opened_title">您的檔案</string>
    <string name="opened_added">已加入 %1$d 筆紀錄</string>
    <string name="opened_known">原本就有 %1$d 筆</string>
    <string name="opened_refused">有 %1$d 個檔案無法開啟</string>
    <string name="opened_lacking">備份不完整，少了 %1$d 個檔案。請直接選取 .zip 檔，或重新複製一份。</string>
    <string name="ask_text">「%1$s」沒有註明。</string>
    <string name="ask_rate">每秒有幾個取樣點？</string>
    <string name="ask_rate_field">取樣率 (Hz)</string>
    <string name="ask_signal">量測的是什麼？</string>
    <string name="ask_intervals">心跳間隔 (RR)</string>
    <string name="ask_channel">要用哪個通道？</string>
    <string name="ask_unit">數值的單位是什麼？</string>
    <string name="ask_unknown">我不知道</string>
    <string name="ask_skip">略過這個檔案</string>
    <string name="fault_half_a_record">這種紀錄有兩個檔案，副檔名是 .hea 和 .dat。請同時選取兩個。</string>
    <string name="fault_elsewhere">無法讀寫那個位置。請改選這支手機上的資料夾，再試一次。</string>
</resources>

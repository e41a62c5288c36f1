<?xml version="1.0" encoding="utf-8"?>
<resources>
    <!-- Everywhere -->
    <string name="language_tag">zh-TW</string>
    <string name="back">返回</string>
    <string name="done">完成</string>
    <string name="cancel">取消</string>
    <string name="close">關閉</string>
    <string name="try_again">再試一次</string>
    <string name="tab_measure">量測</string>
    <string name="tab_recordings">紀錄</string>
    <string name="tab_settings">設定</string>
    <plurals name="text_limit">
        <item quantity="other">已達字數上限：%1$d 字。</item>
    </plurals>

    <!-- First run -->
    <string name="welcome_title">歡迎使用 Leadline</string>
    <string name="welcome_records">記錄您的心跳</string>
    <string name="welcome_records_text">戴上 Leadline 感測板或心率帶，可以記錄半分鐘，也可以記錄好幾天。</string>
    <string name="welcome_private">資料只留在這支手機</string>
    <string name="welcome_private_text">不需要帳號，也不需要網路。</string>
    <string name="welcome_limits">不做診斷，也不會替您求救</string>
    <string name="welcome_limits_text">這不是經過認證的醫療器材。如果身體很不舒服，請撥打 119 或當地的緊急電話。</string>
    <string name="pair_a_board">配對感測器</string>
    <string name="try_the_demo">先看看示範</string>

    <!-- What Android must allow -->
    <string name="lack_no_adapter">這支手機沒有藍牙</string>
    <string name="lack_no_adapter_text">感測板需要搭配支援低功耗藍牙的手機。沒有藍牙仍然可以看示範。</string>
    <string name="lack_nearby">請允許 Leadline 尋找感測器</string>
    <string name="lack_nearby_text">Android 會詢問「鄰近裝置」的權限。Leadline 只用它和感測器通訊。</string>
    <string name="lack_nearby_refused">Android 不會再詢問了。請在設定中依序點選「權限」、「鄰近裝置」、「允許」。</string>
    <string name="lack_location_text">在這支手機上，Android 要先取得位置權限才能搜尋藍牙。Leadline 不會查看您的位置。</string>
    <string name="lack_location_refused">Android 不會再詢問了。請在設定中點選「權限」，再允許「位置」。Leadline 不會查看您的位置。</string>
    <string name="lack_location_off">定位功能已關閉</string>
    <string name="lack_location_off_text">這支手機要開啟定位才找得到藍牙裝置。配對完成後就可以關掉。</string>
    <string name="lack_bluetooth_off">藍牙已關閉</string>
    <string name="lack_bluetooth_off_text">手機要開啟藍牙，才收得到感測器的訊號。</string>
    <string name="lack_notifications">通知已關閉</string>
    <string name="lack_notifications_text">開啟通知後，電極鬆脫時 Leadline 才能提醒您。</string>
    <string name="lack_battery">Android 可能會暫停記錄</string>
    <string name="lack_battery_text">這是為了省電，而且之後可能不會自動繼續。請允許 Leadline 在螢幕關閉時繼續執行。</string>
    <string name="mend_continue">繼續</string>
    <string name="mend_settings">開啟設定</string>
    <string name="mend_bluetooth">開啟藍牙</string>
    <string name="mend_location">開啟定位</string>
    <string name="mend_notifications">允許通知</string>
    <string name="mend_battery">允許繼續執行</string>

    <!-- Pairing -->
    <string name="scan_text">請打開感測板的電源，或戴上心率帶。它出現後請點選它。</string>
    <string name="scan_searching">正在尋找感測器…</string>
    <string name="scan_help">找不到嗎？感測板的燈要在閃爍，心率帶要沾濕並貼著皮膚，而且不能連著其他手機、手錶或 App。</string>
    <string name="scan_unnamed">沒有名稱的感測器</string>
    <string name="scan_strong">訊號強</string>
    <string name="scan_fair">訊號普通</string>
    <string name="scan_weak">訊號弱，請靠近一點</string>
    <string name="scan_unknown">訊號強度不明</string>
    <string name="pairing_step">第 %1$d 步</string>
    <string name="pairing_choose">選擇您的感測器</string>
    <string name="pairing_code">輸入感測板的配對碼</string>
    <string name="pairing_code_text">配對碼寫在感測板上。有了它，感測板傳送的內容只有這支手機能讀取。只需要輸入一次。</string>
    <string name="pairing_code_field">配對碼</string>
    <string name="pairing_code_form">16 個英文字母和數字</string>
    <string name="pairing_with_code">用這組配對碼配對</string>
    <string name="pairing_no_code">我的感測板沒有配對碼</string>
    <string name="pairing_no_code_text">較早的感測板只有六位數的 PIN 碼，或什麼都沒有。它們可以使用，但連線沒有加密。</string>
    <string name="pairing_wrong_code">感測板不接受這組配對碼</string>
    <string name="pairing_wrong_code_text">請逐字核對標籤，並確認您選的是正確的感測板。</string>
    <string name="pairing_pin">如有詢問，請輸入 PIN 碼</string>
    <string name="pairing_pin_text">PIN 碼是寫在感測板上的六位數字。如果沒有跳出輸入框，請查看手機的通知。</string>
    <string name="pairing_connecting_text">請讓感測器靠近手機，最多需要一分鐘。</string>
    <string name="pairing_hold">按住感測板的按鈕 5 秒</string>
    <string name="pairing_hold_text">連線燈快速閃爍時就可以放開，接下來會自動完成。</string>
    <string name="pairing_done">感測器配對完成</string>
    <string name="pairing_done_text">以後這支手機會自動連上「%1$s」。</string>
    <string name="pairing_next">下一步：貼上電極</string>
    <string name="pairing_failed">配對沒有完成</string>

    <!-- Electrodes -->
    <string name="electrodes">電極位置</string>
    <string name="electrodes_title">電極要貼在哪裡</string>
    <string name="electrodes_on">貼好了</string>
    <string name="electrodes_mirror">圖中方向和照鏡子一樣</string>
    <string name="electrodes_palm">前臂，手心朝上</string>
    <string name="electrodes_left">您的左邊</string>
    <string name="electrodes_right">您的右邊</string>
    <string name="electrodes_drawing">下方三個位置的示意圖</string>
    <string name="wire_minus">負極線（−）</string>
    <string name="wire_plus">正極線（+）</string>
    <string name="wire_reference">參考線（REF）</string>
    <string name="place_ecg_minus">右邊鎖骨的正下方</string>
    <string name="place_ecg_plus">左胸下方，最下面的肋骨上</string>
    <string name="place_ecg_reference">右邊最下面的肋骨上</string>
    <string name="place_emg_minus">肌肉最厚的地方</string>
    <string name="place_emg_plus">順著同一條肌肉，相隔 2 公分</string>
    <string name="place_emg_reference">附近的骨頭上，例如手腕側邊</string>
    <string name="place_eeg_minus">左耳後方的骨頭上</string>
    <string name="place_eeg_plus">額頭上，左邊眉毛的上方</string>
    <string name="place_eeg_reference">右耳後方的骨頭上</string>
    <string name="place_egg_minus">肚臍和胸骨下端的正中間</string>
    <string name="place_egg_plus">從第一片往您的左上方 5 公分</string>
    <string name="place_egg_reference">左側腰部，和第一片同高</string>
    <string name="electrodes_skin">請貼在乾淨、乾燥、沒有傷口的皮膚上，避開乳液和毛髮，並把每片電極壓緊。</string>
    <string name="safety_battery">只能使用電池供電</string>
    <string name="safety_battery_text">感測板接著充電器或電腦時，絕對不可以戴在身上。</string>
    <string name="safety_implant">裝有心律調節器或其他植入裝置者請勿使用</string>
    <string name="safety_implant_text">電極線只能接在感測板上。插到其他任何地方，都可能造成致命的觸電。</string>

    <!-- Signals -->
    <string name="signal_ecg">心臟（心電圖）</string>
    <string name="signal_emg">肌肉（肌電圖）</string>
    <string name="signal_eeg">腦部（腦波）</string>
    <string name="signal_egg">胃部（胃電圖）</string>

    <!-- Live -->
    <string name="demo_label">示範</string>
    <string name="demo_not_your_heart">這不是您的心跳</string>
    <string name="demo_not_your_body">這不是您的身體訊號</string>
    <string name="demo_leave">使用我的感測器</string>
    <string name="heart_rate_unit">次/分</string>
    <plurals name="heart_rate_spoken">
        <item quantity="other">心率：每分鐘 %1$d 次</item>
    </plurals>
    <string name="heart_rate_unknown">尚未測得心率</string>
    <string name="trace_spoken">即時波形：%1$s</string>
    <string name="trace_frozen_spoken">定格的波形：%1$s</string>
    <string name="trace_scale">%1$s mm/s · %2$s mm/mV</string>
    <string name="trace_inverted">%1$s · 上下顛倒</string>
    <string name="trace_beat">心跳</string>
    <string name="trace_freeze">定格</string>
    <string name="trace_frozen">已定格，可拖曳往回看</string>
    <string name="trace_frozen_back">已定格，往前 %1$s</string>
    <string name="trace_earlier">往前</string>
    <string name="trace_later">往後</string>
    <string name="trace_thaw">回到即時</string>
    <string name="start_check">30 秒量測</string>
    <string name="start_long">長時間記錄</string>
    <string name="start_other">記錄</string>

    <!-- The link -->
    <string name="link_live">即時</string>
    <string name="link_connecting">連線中…</string>
    <string name="link_connecting_text">請讓感測板保持開機，並放在手機附近。</string>
    <string name="link_not_found">找不到感測板</string>
    <string name="link_not_found_text">請確認感測板已開機，並把手機拿近一點。</string>
    <string name="link_lost">重新連線中…</string>
    <string name="link_lost_text">連線中斷了。請把手機放在感測板附近。</string>
    <string name="link_silent">感測板沒有回應</string>
    <string name="link_silent_text">請把感測板關掉再打開。如果還是不行，請檢查電池。</string>
    <string name="link_needs_pairing">感測板不認得這支手機</string>
    <string name="link_needs_pairing_text">請先停止記錄，再到「設定」按「重新配對」。</string>
    <string name="link_incompatible">感測板和 App 的版本不符</string>
    <string name="link_incompatible_text">其中一個需要更新。請洽詢提供感測板給您的人。</string>
    <string name="link_refused">感測板不支援這項量測</string>
    <string name="link_refused_text">請到「設定」選擇其他量測項目。</string>
    <string name="link_not_permitted">Leadline 沒有藍牙權限</string>
    <string name="link_not_permitted_text">請到手機設定的「應用程式」中開啟權限。</string>
    <string name="link_not_a_board">這不是 Leadline 感測板</string>
    <string name="link_not_a_board_text">回應的是別種裝置。請重新配對，並選擇您的感測板。</string>
    <string name="link_failed">藍牙無法運作</string>
    <string name="link_failed_text">請把手機的藍牙關掉再打開。</string>
    <string name="link_not_started">量測還沒有開始</string>
    <string name="link_not_started_text">您的紀錄不受影響。</string>
    <string name="link_recording_goes_on">記錄仍在進行。</string>

    <!-- What the wearer should see to -->
    <string name="notice_lead_off">有電極鬆脫了</string>
    <string name="notice_lead_off_text">請把每片電極壓緊，並檢查導線。</string>
    <string name="notice_clipped">訊號太大</string>
    <string name="notice_clipped_text">請保持不動並壓緊電極。如果一直這樣，需要請組裝感測板的人調低增益。</string>
    <string name="notice_noisy">訊號有雜訊</string>
    <string name="notice_noisy_text">身體活動時會這樣。請放鬆手臂，暫時不要動。</string>
    <string name="notice_no_beats">App 偵測不到心跳</string>
    <string name="notice_no_beats_text">多半是電極沒有貼好。如果身體不舒服，請先求助。</string>
    <string name="notice_battery">感測板的電量不足</string>
    <string name="notice_battery_text">請盡快換電池或充電。充電前請先取下感測板。</string>
    <string name="notice_not_saving">目前無法儲存紀錄</string>
    <string name="notice_not_saving_text">手機無法寫入儲存空間，Leadline 會持續重試。請清出一些空間，並讓感測板保持開啟、App 保持執行。</string>
    <string name="notice_internal_fault">Leadline 發生內部錯誤</string>
    <string name="notice_internal_fault_text">進行中的記錄會繼續，但可能缺少一段。若一再發生，請告知提供感測板給您的人。</string>
    <string name="notice_thinned">連線速度較慢</string>
    <string name="notice_thinned_text">目前只顯示部分波形。請把手機拿近一點。</string>

    <!-- How the trace is shown -->
    <string name="view">顯示方式</string>
    <string name="view_title">波形的顯示方式</string>
    <string name="view_text">這些設定只影響畫面，不會改變紀錄。</string>
    <string name="view_speed">速度</string>
    <string name="view_slow">慢</string>
    <string name="view_usual">標準</string>
    <string name="view_fast">快</string>
    <string name="view_speed_value">%1$s mm/s</string>
    <string name="view_gain">高度（增益）</string>
    <string name="view_small">小</string>
    <string name="view_large">大</string>
    <string name="view_gain_value">%1$s mm/mV</string>
    <string name="view_filter">濾波</string>
    <string name="filter_steady">平穩</string>
    <string name="filter_steady_text">去除飄移和電源雜訊</string>
    <string name="filter_diagnostic">精細</string>
    <string name="filter_diagnostic_text">保留波形的原貌，但比較容易飄移</string>
    <string name="filter_off">關閉</string>
    <string name="filter_off_text">感測板傳來的原始訊號</string>
    <string name="view_invert">上下顛倒</string>
    <string name="view_invert_text">正、負極線接反時使用</string>

    <!-- The short check -->
    <string name="check_keep_still">請坐好不要動，正常呼吸</string>
    <string name="check_seconds_left">還剩 %1$d 秒</string>
    <string name="check_stop">提前結束</string>

    <!-- The long recording -->
    <string name="prepare_title">開始之前</string>
    <string name="prepare_near">請隨身帶著手機並保持電量，螢幕可以關掉。</string>
    <string name="prepare_dry">照常生活即可，但感測板不能碰水。要洗澡時，請先按「暫時取下」。</string>
    <string name="prepare_mark">覺得不舒服時，請按「標記症狀」。</string>
    <string name="prepare_length">要記錄多久？</string>
    <string name="prepare_until_stopped">直到我按停止</string>
    <string name="prepare_start">開始記錄</string>
    <string name="recording">記錄中</string>
    <string name="recording_waiting">正在等待感測板</string>
    <string name="recording_missing">未收到：%1$s</string>
    <string name="recording_resumed">曾經中斷，已繼續記錄</string>
    <string name="recording_storage">手機的儲存空間快滿了</string>
    <string name="recording_storage_text">大約還能記錄 %1$s。請刪除一些影片或 App。</string>
    <string name="mark_symptom">標記症狀</string>
    <string name="recording_diary">日誌（%1$d）</string>
    <string name="recording_stop">停止</string>
    <string name="stop_question">要停止記錄嗎？</string>
    <string name="stop_question_text">已經記錄的內容會保留。</string>
    <string name="stop_confirm">確定停止</string>
    <string name="stop_decline">繼續記錄</string>

    <!-- The end of a recording -->
    <string name="ended_check">這次量測已儲存在「紀錄」中。</string>
    <string name="ended_saved">紀錄已儲存</string>
    <string name="ended_saved_text">開啟紀錄，即可查看判讀結果並傳送給醫師。</string>
    <string name="ended_early">記錄提早停止了</string>
    <string name="ended_storage_text">手機的儲存空間滿了。已記錄的內容都有儲存。請清出空間，再開始新的記錄。</string>
    <string name="ended_failed_text">在這之前寫入的內容都有儲存。</string>
    <string name="ended_nothing">沒有記錄到任何內容</string>
    <string name="ended_nothing_text">感測板還沒開始，記錄就停止了。</string>
    <string name="ended_open">查看這筆紀錄</string>
    <string name="broken">記錄中斷了</string>
    <string name="broken_permission">Leadline 已經沒有藍牙權限。允許之後就會繼續記錄。</string>
    <string name="broken_blocked">Android 沒有讓它自動繼續。</string>
    <string name="broken_no_board">目前沒有配對的感測板，所以記錄已經結束。</string>
    <string name="broken_kept">已記錄的內容在「紀錄」裡。</string>
    <string name="broken_resume">繼續記錄</string>
    <string name="broken_end">結束這次記錄</string>

    <!-- The diary -->
    <string name="diary_title">症狀</string>
    <string name="diary_marked">已標記：%1$s</string>
    <string name="diary_text">已經記下這個時間。細節可以現在填，也可以之後再補。</string>
    <string name="diary_feelings">您有什麼感覺？</string>
    <string name="diary_activity">當時在做什麼？</string>
    <string name="diary_note">用自己的話描述</string>
    <string name="diary_emergency">如果現在正在發生，請立刻叫救護車</string>
    <string name="diary_emergency_text">胸痛、昏倒，或胸悶又喘不過氣，都不能拖。Leadline 不會替您通知任何人。</string>
    <string name="diary_remove">移除這個標記</string>
    <string name="diary_remove_question">要移除這個標記嗎？</string>
    <string name="diary_remove_text">訊號本身仍會留在紀錄裡。</string>
    <string name="diary_remove_confirm">移除</string>
    <string name="diary_blank">點一下，補上當時的感覺</string>
    <string name="feeling_palpitations">心悸</string>
    <string name="feeling_skipped_beat">心跳漏拍</string>
    <string name="feeling_dizziness">頭暈</string>
    <string name="feeling_fainting">昏倒或快昏倒</string>
    <string name="feeling_chest_pain">胸痛</string>
    <string name="feeling_breathlessness">喘不過氣</string>
    <string name="feeling_tiredness">非常疲倦</string>
    <string name="feeling_other">其他感覺</string>
    <string name="activity_resting">休息</string>
    <string name="activity_sleeping">睡覺</string>
    <string name="activity_walking">走路</string>
    <string name="activity_exercising">運動</string>
    <string name="activity_eating">吃東西</string>
    <string name="activity_stressed">緊張或激動</string>
    <string name="activity_other">其他活動</string>

    <!-- The list of recordings -->
    <string name="list_empty">還沒有紀錄</string>
    <string name="list_empty_text">每次量測和長時間記錄都會存放在這裡。</string>
    <string name="list_check">30 秒量測</string>
    <string name="list_under_way">正在記錄</string>
    <string name="list_broken_off">曾中斷</string>
    <string name="list_marks">已標記症狀：%1$d 次</string>
    <string name="list_no_date">日期不明</string>
    <string name="list_deleted">已刪除紀錄</string>
    <string name="list_undo">復原</string>
    <string name="list_unreadable">無法開啟這個檔案</string>
    <string name="fact_signal">量測項目</string>
    <string name="fact_started">開始時間</string>
    <string name="fact_length">長度</string>
    <string name="fact_missing">未收到</string>
    <string name="fact_size">檔案大小</string>
    <string name="details_demo">這是示範紀錄，不是您的身體訊號。</string>
    <string name="details_broken_off">這筆紀錄曾經中斷，這是中斷前存下的內容。</string>
    <string name="details_diary">日誌</string>
    <string name="details_no_marks">日誌裡還沒有內容。</string>
    <string name="label_title">標題與備註</string>
    <string name="label_name">標題</string>
    <string name="label_notes">備註</string>
    <string name="delete">刪除</string>
    <string name="deleted_title">最近刪除</string>
    <plurals name="deleted_text">
        <item quantity="other">紀錄會在這裡保留 %1$d 天，之後就會永久清除。</item>
    </plurals>
    <string name="deleted_empty">這裡沒有任何紀錄。</string>
    <string name="deleted_restore">還原</string>
    <string name="deleted_erase">永久清除</string>
    <string name="erase_question">要永久清除這筆紀錄嗎？</string>
    <string name="erase_question_text">清除後就無法復原。</string>
    <string name="erase_confirm">確定清除</string>

    <!-- Settings -->
    <string name="settings_locked">部分設定要等記錄結束後才能變更。</string>
    <string name="settings_board">您的感測器</string>
    <string name="settings_no_board">尚未配對感測器。</string>
    <string name="settings_rename">重新命名</string>
    <string name="settings_pair_again">重新配對</string>
    <string name="settings_forget">移除這個感測器</string>
    <string name="settings_demo">示範模式</string>
    <string name="settings_demo_text">以示範訊號取代感測器的訊號</string>
    <string name="settings_signal">量測項目</string>
    <string name="settings_about">關於 Leadline</string>
    <string name="settings_uninstall">不需要帳號，也不需要網路。解除安裝 App 會一併清除所有紀錄，請先備份。</string>
    <string name="board_name">感測器的名稱</string>
    <string name="forget_question">要移除這個感測器嗎？</string>
    <string name="forget_question_text">您的紀錄會保留。要再使用這個感測器，需要重新配對。</string>
    <string name="forget_confirm">確定移除</string>

    <!-- Failures of the core -->
    <string name="fault_title">發生問題</string>
    <string name="fault_details">技術細節（英文）</string>
    <string name="fault_storage_full">手機的儲存空間滿了。請刪除一些影片或 App，再試一次。</string>
    <string name="fault_missing">找不到這個檔案。請到「最近刪除」找找看。</string>
    <string name="fault_storage">手機無法讀寫儲存空間。請重新開機，再試一次。</string>
    <string name="fault_damaged">檔案已損毀。其他紀錄不受影響。</string>
    <string name="fault_newer">這是由較新版的 Leadline 建立的。請更新 App 後再開啟。</string>
    <string name="fault_unsuitable">Leadline 無法使用這個檔案。如果來自其他裝置，請匯出成 EDF 或 CSV。</string>
    <string name="fault_recording">目前正在記錄，請先停止記錄。</string>
    <string name="fault_not_recording">目前還沒有在記錄。請等記錄開始，或開始新的記錄。</string>
    <string name="fault_too_old">中斷已超過兩週，無法繼續。請開始新的記錄。</string>
    <string name="fault_too_long">文字太長了，請縮短一些。</string>
    <string name="settings_lost">您的設定已遺失</string>
    <string name="settings_lost_text">儲存的設定已損毀，App 已恢復為初始設定。您的紀錄不受影響。若您有使用感測板，請重新配對。</string>
    <string name="fault_system">手機暫時無法完成這個動作。請關閉其他 App，再試一次。</string>
</resources>

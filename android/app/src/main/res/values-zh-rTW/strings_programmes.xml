<?xml version="1.0" encoding="utf-8"?>
<resources>
    <!-- Setting up a training -->
    <string name="start_training">訓練</string>
    <string name="train_title">肌肉訓練</string>
    <string name="train_text">先放鬆，再用最大的力氣收縮一次。之後每聽到提示，就用力到目標線並維持住。</string>
    <string name="train_safety">會痛就停止。受傷或手術後，請先問治療師能不能用最大的力氣。</string>
    <string name="train_muscle">肌肉名稱</string>
    <string name="side_left">左側</string>
    <string name="side_right">右側</string>
    <string name="side_none">不分左右</string>
    <string name="train_target">目標（百分比）</string>
    <string name="train_sets">組數</string>
    <string name="train_repetitions">每組幾下</string>
    <string name="train_work">用力（秒）</string>
    <string name="train_rest">休息（秒）</string>
    <string name="train_set_rest">組間休息（秒）</string>
    <string name="train_start">開始訓練</string>
    <string name="train_target_line">目標</string>

    <!-- Setting up an experiment -->
    <string name="experiment_minutes">長度（分鐘）</string>
    <string name="experiment_minutes_text">不填的話，會記錄到您按停止為止。</string>
    <string name="experiment_markers">自訂標記</string>
    <string name="experiment_markers_text">最多 %1$d 個，用逗號分開，例如「閱讀，聽音樂」。每個標記會有一個按鈕，按下後持續到下一個標記為止。</string>
    <string name="cue_timed">定時提示</string>
    <string name="cue_timed_text">時間到會提示您換下一步，結束後自動比較</string>
    <string name="cue_name">提示內容</string>
    <string name="cue_minutes">分鐘</string>
    <string name="cue_seconds">秒</string>
    <string name="cue_add">新增提示</string>
    <string name="cue_remove">移除</string>
    <string name="cue_rounds">重複幾輪</string>
    <string name="cue_eyes_open">睜眼</string>
    <string name="cue_eyes_closed">閉眼</string>
    <string name="cue_before_meal">飯前</string>
    <string name="cue_meal">用餐</string>
    <string name="cue_after_meal">飯後</string>
    <string name="cue_work">用力</string>
    <string name="cue_sound">聲音</string>
    <string name="cue_sound_text">使用媒體音量</string>
    <string name="cue_vibration">震動</string>
    <string name="cue_vibration_text">每一步開始和全部結束時</string>

    <!-- While it runs -->
    <string name="coach_relax">放鬆肌肉</string>
    <string name="coach_squeeze">用最大的力氣收縮</string>
    <string name="coach_work">用力到目標線</string>
    <string name="coach_rest">休息</string>
    <string name="coach_place">第 %1$d／%2$d 組 · 第 %3$d／%4$d 下</string>
    <string name="coach_next">下一步：%1$s</string>
    <string name="coach_last">這是最後一步</string>
    <string name="coach_target">目標：最大用力的 %1$d %%</string>
    <string name="coach_count">已完成</string>
    <string name="coach_count_value">%1$d 下（達標 %2$d 下）</string>
    <string name="coach_no_squeeze">沒有偵測到最大用力</string>
    <string name="coach_no_squeeze_text">沒有它就無法設定目標。請檢查電極，停止後重新開始。</string>

    <!-- Afterwards -->
    <string name="ended_session_text">開啟紀錄即可查看結果。</string>
    <string name="log_marker">標記</string>
    <string name="account_whole">整段紀錄</string>
    <string name="export_title">匯出 CSV</string>
    <string name="export_text">把這一頁的數值和它們隨時間的變化，存成試算表能開啟的表格。</string>

    <!-- The electrodes for alpha -->
    <string name="electrodes_forehead">額頭</string>
    <string name="electrodes_back">後腦（量 Alpha 波）</string>
    <string name="electrodes_behind">從背後看</string>
    <string name="place_eeg_back">後腦正中央，枕骨突起處上方約兩指寬</string>
    <string name="electrodes_hair">撥開頭髮，在頭皮塗上導電膠，再用髮帶固定電極。</string>
</resources>

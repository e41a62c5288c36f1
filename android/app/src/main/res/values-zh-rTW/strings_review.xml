<?xml version="1.0" encoding="utf-8"?>
<resources>
    <!-- The result -->
    <plurals name="result_rate">
        <item quantity="other">每分鐘 %1$d 次</item>
    </plurals>
    <string name="result_next">接下來怎麼做</string>
    <string name="result_emergency">如果胸痛、昏倒或嚴重喘不過氣，請立刻叫救護車。</string>

    <!-- The analysis -->
    <string name="analysis_working">正在分析紀錄…</string>
    <string name="analysis_cancelled">已取消分析</string>
    <string name="analysis_failed">無法分析這筆紀錄</string>
    <string name="analysis_again">重新分析</string>
    <string name="details_about">關於這筆紀錄</string>
    <string name="details_warnings">這個檔案有部分內容不明確或已損壞</string>
    <string name="fact_mean_rate">平均心率</string>
    <string name="fact_rate_range">心率範圍</string>
    <string name="fact_beats">心跳總數</string>
    <string name="fact_ventricular">心室早期收縮 (V)</string>
    <string name="fact_supraventricular">上心室早期收縮 (S)</string>
    <string name="fact_af">有心房顫動跡象的時間</string>
    <string name="chart_ecg">心率（次/分）</string>
    <string name="chart_day">第 %1$d 天</string>
    <string name="chart_help">點一下圖表，查看當時的波形。</string>
    <string name="chart_open">查看波形</string>
    <string name="shade_unreadable">無法判讀</string>
    <string name="shade_af">心房顫動的跡象</string>
    <string name="shade_episode">事件</string>
    <string name="around">當時的心律：%1$s</string>
    <string name="show_more">顯示更多（%1$s）</string>

    <!-- The trace -->
    <string name="strip_spoken">一段波形，可開啟放大檢視。</string>
    <string name="review_trace_spoken">已記錄的波形</string>
    <string name="review_trace_help">拖曳可移動，兩指可縮放。</string>
    <string name="review_letters">N 正常，S、V 心跳提早（早期收縮），F 融合，P 心律調節器，Q 未分類。一大格是 0.2 秒。</string>
    <string name="zoom_in">放大</string>
    <string name="zoom_out">縮小</string>
    <string name="calipers">卡尺</string>
    <string name="calipers_away">收起卡尺</string>
    <string name="calipers_rate">每分鐘 %1$s 次</string>
    <string name="calipers_help">拖曳或點一下，可移動較近的一端。</string>

    <!-- Corrections -->
    <string name="review_check">核對判讀結果</string>
    <string name="review_lost">您對判讀結果的修改已遺失</string>
    <string name="review_lost_text">存放修改的檔案已損毀，訊號不受影響。這裡與報告中顯示的是 App 原本的判讀結果。</string>
    <string name="review_corrected">您修改過判讀結果，報告中會註明。</string>
    <string name="episodes_found">偵測到 %1$s 次</string>
    <string name="episodes_dismissed">已排除 %1$d 次</string>
    <string name="episodes_text">確定判讀有誤時才排除。這只會改變報告，不會改變訊號，而且可以復原。</string>
    <string name="episode_dismiss">排除</string>
    <string name="episode_is_dismissed">已排除</string>
    <string name="groups_title">依波形分組的心跳</string>
    <string name="groups_text">確定標示有誤時才修改。這只會改變報告，不會改變訊號，而且可以復原。</string>
    <string name="group_beats">%1$s 跳</string>
    <string name="group_mixed">多種波形</string>
    <string name="group_found_as">原本是 %1$s</string>
    <string name="group_as_found">App 原本的判讀</string>
    <string name="group_relabel">修改標示</string>
    <string name="group_next">下一例</string>
    <string name="beat_n">正常 (N)</string>
    <string name="beat_s">上心室早期收縮 (S)</string>
    <string name="beat_v">心室早期收縮 (V)</string>
    <string name="beat_f">融合心跳 (F)</string>
    <string name="beat_q">心律調節器或未分類 (Q)</string>

    <!-- Muscle, brain and stomach -->
    <string name="muscle_effort">用力程度</string>
    <string name="muscle_squeeze">先放鬆，再用力收縮一次。</string>
    <string name="muscle_of_hardest">以目前最用力的一次為準</string>
    <string name="muscle_contractions">收縮次數</string>
    <string name="muscle_fatigue">疲勞</string>
    <string name="fatigue_unknown">用力時間太短</string>
    <string name="fatigue_none">沒有明顯跡象</string>
    <string name="fatigue_clear">有疲勞的跡象</string>
    <string name="fatigue_text">訊號的中位頻率由 %1$d Hz 變為 %2$d Hz。動作不變時，肌肉疲勞會使它下降。</string>
    <string name="band_delta">Delta 波</string>
    <string name="band_theta">Theta 波</string>
    <string name="band_alpha">Alpha 波</string>
    <string name="band_beta">Beta 波</string>
    <string name="brain_attention">專注指數</string>
    <string name="brain_peak">Alpha 波峰</string>
    <string name="brain_formula">Beta ÷ (Alpha + Theta)</string>
    <string name="brain_disturbed">已略過眨眼或動作</string>
    <string name="brain_text">專注指數是 Beta ÷ (Alpha + Theta)。只適合在電極位置相同時，和自己的數值比較。</string>
    <string name="stomach_rhythm">主要節律</string>
    <string name="stomach_wait">請躺著不動，%1$s後會有第一個結果。</string>
    <string name="gastric_slow">偏慢</string>
    <string name="gastric_usual">正常</string>
    <string name="gastric_fast">偏快</string>
    <string name="gastric_unclear">不明</string>
    <string name="gastric_slow_text">比正常的每分鐘 2 到 4 次慢</string>
    <string name="gastric_usual_text">在正常的每分鐘 2 到 4 次之內</string>
    <string name="gastric_fast_text">比正常的每分鐘 2 到 4 次快</string>
    <string name="gastric_unclear_text">沒有明顯高於雜訊的節律</string>
</resources>

<?xml version="1.0" encoding="utf-8"?>
<resources>
    <!-- Entries -->
    <string name="feeling_chest_tightness">胸悶</string>
    <string name="diary_tightness_text">如果悶得很厲害、擴散到其他部位，或同時冒冷汗、喘不過氣，請叫救護車。</string>
    <string name="diary_when">是什麼時候？</string>
    <string name="diary_when_text">請盡量回想並設定時間。醫師會看到那個時候的心律。</string>
    <string name="diary_then">就是這個時間</string>
    <string name="diary_in_check">這會記成量測當下的感覺。如果是更早發生的，請在下面用自己的話寫出時間。</string>
    <string name="diary_day">日期</string>
    <string name="diary_time">時間</string>
    <string name="diary_minutes">開始後第幾分鐘</string>
    <string name="diary_outside">時間必須在 %1$s 到 %2$s 之間，已改成最接近的時間。</string>
    <string name="diary_other_clock">這是依照開始記錄時的時區。換算成這支手機的時間是 %1$s。</string>
    <string name="diary_length">持續了多久？</string>
    <string name="diary_add_symptom">補記症狀</string>
    <string name="diary_add_dose">記下服藥</string>
    <string name="diary_add_sleep">記下睡眠</string>
    <string name="log_dose">服藥</string>
    <string name="log_sleep">睡眠</string>
    <string name="log_no_symptoms">沒有不舒服</string>
    <string name="log_medicine">藥名和劑量</string>
    <string name="log_asleep">幾點睡著？</string>
    <string name="log_slept">睡了 %1$s</string>
    <string name="log_awake">醒來的時間</string>
    <string name="log_save">儲存</string>
    <string name="log_remove">移除這一筆</string>
    <string name="check_felt">量測時感覺如何？</string>
    <string name="check_felt_something">有不舒服</string>
    <string name="emergency_call">叫救護車</string>
    <string name="emergency_no_phone">這台裝置不能打電話。請改用電話，或請旁人幫忙。</string>

    <!-- Taking the sensor off -->
    <string name="off_title">暫時取下</string>
    <string name="off_text">記錄不會停止，這段時間不會發出警示，報告中也會註明原因。</string>
    <string name="off_shower">要洗澡</string>
    <string name="off_electrodes">要換電極</string>
    <string name="off_battery">要換電池或充電</string>
    <string name="off_other">其他原因</string>
    <string name="off_held">訊號恢復之前不會發出警示，最多再等 %1$s。</string>
    <string name="off_end">已經戴回去了</string>
    <string name="log_off_for_shower">取下洗澡</string>
    <string name="log_off_for_electrodes">取下換電極</string>
    <string name="log_off_for_battery">取下換電池或充電</string>
    <string name="log_off_for_other">因其他原因取下</string>

    <!-- The battery and the end -->
    <string name="prepare_ends">結束時間</string>
    <string name="recording_ends">%1$s 自動結束</string>
    <string name="battery_lasts">電池應該夠用到結束。</string>
    <string name="battery_change">大約在 %1$s 之前需要換電池。</string>
    <string name="battery_changes">預計要換 %1$d 次電池，第一次大約在 %2$s 之前。</string>
    <string name="battery_estimate">這是估計值：充飽的電池大約可用 %1$s。電量不足時會提醒您。</string>
    <string name="battery_estimate_unknown">讀不到電量，所以假設電池是滿的，大約可用 %1$s。</string>
    <string name="battery_level_and_left">電量 %1$d%%，請在約 %2$s內更換</string>
</resources>

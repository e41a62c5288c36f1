<?xml version="1.0" encoding="utf-8"?>
<resources>
    <!-- People -->
    <string name="people_title">受檢者</string>
    <string name="people_title_text">報告上的個人資料；也可以幫家人量測</string>
    <string name="people_text">每筆紀錄可以屬於一位受檢者。有兩位以上時，「量測」畫面會問是誰戴著感測器，並記住每個人上次用的感測器。</string>
    <string name="person_add">新增受檢者</string>
    <string name="person_title">個人資料</string>
    <string name="person_text">這些資料會印在這位受檢者的報告上，每一項都可以不填。</string>
    <string name="person_name">姓名</string>
    <string name="person_unnamed">未填姓名</string>
    <string name="person_born">出生日期</string>
    <string name="person_born_clear">清除日期</string>
    <string name="person_sex">性別</string>
    <string name="sex_female">女</string>
    <string name="sex_male">男</string>
    <string name="sex_other">其他</string>
    <string name="not_given">不填</string>
    <string name="person_number">病歷號</string>
    <string name="person_medicines">目前的用藥</string>
    <string name="person_conditions">已知疾病</string>
    <string name="person_af">已確診心房顫動</string>
    <string name="person_af_text">醫師確診過才開啟。開啟後，建議會以正在治療的人為準。</string>
    <string name="person_remove">移除這位受檢者</string>
    <string name="person_remove_question">要移除這位受檢者嗎？</string>
    <string name="person_remove_text">紀錄會保留，但不再有姓名。</string>

    <!-- Whose recording -->
    <string name="whose_label">誰的紀錄</string>
    <string name="whose_question">這是誰的紀錄？</string>
    <string name="whose_nobody">還沒有姓名</string>
    <string name="whose_other">其他人的姓名</string>
    <string name="whose_use_name">使用這個姓名</string>
    <string name="whose_from_now_on">以後都用這個姓名</string>
    <string name="whose_only_this">只用在這筆紀錄</string>
    <string name="whose_clear">不註明是誰</string>
    <string name="wearer">正在量：%1$s</string>
    <string name="wearer_question">現在要量誰？</string>
    <string name="unprintable">報告印不出這些字：%1$s</string>
    <string name="unprintable_text">這些字會變成「□」。請改用別的寫法，或另外告訴醫師。</string>

    <!-- Privacy -->
    <string name="settings_everyday">日常使用</string>
    <string name="settings_privacy">隱私與備份</string>
    <string name="lock">鎖定 App</string>
    <string name="lock_text">用手機原本的密碼或指紋解鎖，「最近使用的應用程式」裡也看不到內容。鎖定時仍然可以標記症狀。</string>
    <string name="lock_no_credential">請先在手機的設定中啟用螢幕鎖定。</string>
    <string name="lock_prompt">解鎖 Leadline</string>
    <string name="lock_title">Leadline 已鎖定</string>
    <string name="lock_title_text">請用解鎖手機的方式開啟。</string>
    <string name="lock_open">解鎖</string>
    <string name="password">密碼</string>
    <string name="password_use">用密碼保護</string>
    <string name="password_use_text">會存成 ZIP 檔，可用 Leadline 或 7-Zip 開啟</string>
    <plurals name="password_text">
        <item quantity="other">至少 %1$d 個字元，越長越好。請抄下來，忘了就沒有人打得開。密碼不要和檔案一起傳送。</item>
    </plurals>
    <string name="password_asked">這個檔案有密碼</string>
    <string name="password_wrong">密碼不對，請再試一次。</string>
    <string name="backup_last">上次備份：%1$s</string>
    <string name="backup_never">還沒有備份過</string>
    <string name="backup_due">該備份了</string>
    <string name="backup_due_text">有些紀錄只存在這支手機裡，手機遺失就找不回來。</string>
    <string name="backup_now">去備份</string>
    <string name="send_nameless">不填姓名，直接傳送</string>
    <string name="send_recording">完整的紀錄檔</string>
    <string name="send_recording_text">給使用 Leadline 的醫師。內含個人資料、日誌和您的修改，也包括改寫前的文字。</string>
</resources>

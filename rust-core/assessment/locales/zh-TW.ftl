# The core's words in Traditional Chinese. It has the same messages as en.ftl.

## An ECG's headline

result-unreadable = 無法判讀
result-partly-read = 有一部分無法判讀
result-af = 有心房顫動的跡象
result-possible-af = 有幾段短暫的心律不規則，可能是心房顫動
result-ventricular-run = 有連續心室早期收縮的跡象
result-supraventricular-run = 有連續上心室早期收縮的跡象
result-pause = 有心跳間隔過長的跡象
result-no-beats = 出現症狀時看不到心跳
result-paced = 有心律調節器帶動心跳的跡象
result-fast = 心跳偏快
result-slow = 心跳偏慢
result-extra-beats = 有心跳提早（早期收縮）
result-other = 部分心律不尋常
result-regular = 心律規則
result-very-fast = 心跳非常快
result-very-slow = 心跳非常慢
result-fast-spell = 有一段時間心跳偏快
result-slow-spell = 有一段時間心跳偏慢
result-briefly-irregular = 有短暫的不規則心律
result-ventricular-fibrillation = 有心室顫動或撲動的跡象
result-sustained-vt = 有持續性心室頻脈的跡象
result-brief-vt = 有非持續性心室頻脈的跡象
result-standstill = 心跳停止或電極鬆脫
result-standstill-with-p-waves = 有心室停止跳動的跡象
result-av-block = 有二度或三度房室傳導阻滯的跡象
result-atrial-flutter = 有心房撲動的跡象
result-svt = 有上心室頻脈的跡象
result-long-pr = PR 間期偏長
result-wide-qrs = QRS 波偏寬
result-long-qt = QTc 間期偏長
result-rate-only = 只有心率，無法得知心律
result-interval-size = { $ms } 毫秒
result-with-size = { $headline }：{ $size }
result-run-size = { $beats } 跳，{ $rate }
result-rate-size = { $rate }，共 { $length }

## What each result means, for the patient

meaning-regular = 在這筆紀錄中沒有發現持續不規則的心律。它無法偵測心肌梗塞，也不能排除心臟疾病。
meaning-af = 心跳的間隔不規則，和心房顫動相似。是不是心房顫動，只有醫師能判斷。
meaning-ventricular-run = 連續三跳以上的波形不尋常。身體晃動也可能造成這種波形，只有醫師能分辨。
meaning-supraventricular-run = 心跳突然加快了一段時間，波形和平常相同。要不要緊，只有醫師能判斷。
meaning-pause = 有兩秒以上沒有偵測到心跳。電極鬆脫也可能造成這種波形，只有醫師能分辨。
meaning-no-beats = 在標記症狀的前後，有數秒看不到心跳。可能是電極鬆脫，也可能是心臟暫時停止跳動，只有醫師能分辨。
meaning-ventricular-fibrillation = 有一段時間只有快速的波動，看不到一次次的心跳。在這種心律下，心臟幾乎無法送出血液。劇烈晃動也可能造成這種波形，只有醫師能分辨。
meaning-standstill = 有數秒以上波形平靜，看不到心跳，心臟可能暫時停止跳動。電極鬆脫也可能造成這種波形，只有醫師能分辨。
meaning-av-block = 心房的部分訊號沒有傳到心室，因此漏掉了心跳，可能造成頭暈或昏倒。屬於哪一種傳導阻滯，只有醫師能判斷。
meaning-atrial-flutter = 心房似乎跳得非常快而且規則，和心房撲動相似。是不是心房撲動，只有醫師能判斷。
meaning-long-pr = 訊號從心房傳到心室的時間比一般長，多半無害。單一導程只能粗略量測，可請醫師用完整的心電圖確認。
meaning-wide-qrs = 每次心跳傳遍心室的時間比一般長。單一導程只能粗略量測，可請醫師用完整的心電圖確認。
meaning-long-qt = 每次心跳後，心臟恢復的時間比一般長，某些藥物會造成這種情形。單一導程只能粗略量測，可請醫師用完整的心電圖確認。
meaning-rate-only = 這條心率帶只傳送它自己算出的心率，沒有每一次心跳的時間，因此看不出心房顫動、心跳間隔過長或心跳提早，無法判斷好壞。
meaning-paced = 多數心跳看起來是由心律調節器引發的。Leadline 無法檢查心律調節器。
meaning-fast = 平均每分鐘超過 100 次，或有一段時間更快。運動、緊張、發燒、咖啡都可能造成，心臟問題也可能。
meaning-slow = 平均或有一段時間每分鐘不到 50 次。睡眠、經常運動、某些藥物都可能造成，心臟問題也可能。
meaning-extra-beats = 有些心跳提早出現，或波形不同。很多人都有這種情形；要不要緊，請由醫師判斷。
meaning-other = 心率或心律有些地方不太尋常。要不要緊，只有醫師能判斷。
meaning-partly-read = 可判讀的部分沒有發現異常，但這不代表其餘時間有問題或沒問題。
meaning-unreadable = 清楚的訊號太少。這不代表心臟有問題，也不代表沒問題。

## What to do next

next-get-help-now = 即使沒有不舒服，也請立刻就醫：叫救護車，或請人送您到急診。請勿自行開車，並出示這筆紀錄。
next-contact-doctor-today = 請今天就聯絡醫師，並傳送這筆紀錄。請勿自行調整藥物。
next-rest-and-check-again = 請休息五分鐘，再做一次 30 秒量測。如果還是一樣，或身體不舒服，請聯絡醫師。
next-show-doctor = 請把這筆紀錄給醫師看；如果以前沒有這種情形，或有症狀，請儘快。
next-check-electrodes = 請壓緊每個電極，或換新的。坐好、手臂放鬆、不要說話，再記錄一次。
next-stay-in-reach = 有不少訊號沒有傳到。請把手機或電腦放在感測板旁邊，再記錄一次。
next-see-doctor-if-symptoms = 如果有症狀，仍然請就醫。記錄久一點，或許能捕捉到這次沒出現的狀況。
next-keep-to-treatment = 這位受檢者已確診心房顫動，這次的心跳不算太快也不算太慢。請照醫囑服藥，下次回診時給醫師看。如果比平常不舒服、持續得比平常久，或醫師交代過復發就要通知，請今天就聯絡醫師。
next-call-today = 請今天就聯絡醫師
next-call-now = 請立刻就醫

## What stands beside the headline

remark-also = 另外發現：{ $headline }。
remark-no-beats = 自 { $time } 起有 { $length }看不到心跳，而前後的心跳都很清楚。可能是電極鬆脫或身體晃動，也可能是心臟停止跳動。
remark-more-without-beats = 另有 { $count } 段較短的類似情形。
remark-symptom-unread = { $time } 標記的症狀發生在無法判讀的時段內或其後不久，因此無法得知當時的心律。
remark-more-symptoms-unread = 其後另有 { $count } 個症狀也是如此。
remark-partly-read = { $length }中只有 { $read }可以判讀，其餘時間的狀況不明。
remark-not-looked-for = 不偵測的項目：心肌梗塞的跡象、預激，以及心律調節器故障。單一導程可能漏掉房室傳導阻滯與心房撲動。
remark-not-looked-for-in-intervals = 僅憑心跳間隔完全無法得知心室心律、房室傳導阻滯或心房撲動，也可能漏掉超過 15 秒的心跳停止。
sensor-name-polar-h10 = Polar H10
sensor-name-heart-rate = 心率帶
sensor-name-uart = 自製感測器
sensor-polar-h10 = 以 Polar H10 心率帶記錄，其導程並非標準導程。
sensor-heart-rate = 以心率帶記錄。心跳由心率帶自行偵測，沒有波形可供核對。
sensor-uart = 以自製的感測器記錄，該感測器以文字傳送讀值。
sensor-no-wave-intervals = 這種感測器無法量測 PR、QRS 與 QT，因此沒有檢查。
sensor-turned = 心跳波形朝下，因此已上下翻轉顯示。感測器可能戴反了。

## Episodes and beats

episode-af = 心房顫動
episode-pause = 心跳間隔過長
episode-ventricular-run = 連續心室早期收縮
episode-supraventricular-run = 連續上心室早期收縮
episode-slow = 心跳偏慢
episode-fast = 心跳偏快
episode-couplet = 成對心室早期收縮
episode-bigeminy = 心室二聯律
episode-trigeminy = 心室三聯律
episode-ventricular-tachycardia = 心室頻脈
episode-ventricular-fibrillation = 心室顫動或撲動
episode-standstill = 心跳停止或電極鬆脫
episode-standstill-with-p-waves = 心室停止跳動，仍有 P 波
episode-av-block = 二度或三度房室傳導阻滯
episode-svt = 上心室頻脈
episode-atrial-flutter = 心房撲動
episode-unreadable = 無法判讀
episode-beats-in = { $beats }，共 { $length }
episode-size-and-rate = { $size }，{ $rate }
episode-run = { $beats } 跳，{ $length }，{ $rate }
beats-ventricular = 心室早期收縮
beats-supraventricular = 上心室早期收縮
beats-fusion = 融合心跳
beats-paced = 心律調節器心跳
beats-unclassified = 未分類心跳

## The rhythm at a symptom

around-not-recorded = 未收到
around-beats = { $name } { $count } 跳
around-nothing = 未偵測到事件
around-lost = { $length }未收到或無法判讀
around-not-known = 無法得知：{ $length }未收到或無法判讀
around-rest = 其餘時間 { $rhythm }

## The diary

diary-palpitations = 心悸
diary-skipped-beat = 心跳漏拍
diary-dizziness = 頭暈
diary-fainting = 昏倒或快昏倒
diary-chest-pain = 胸痛
diary-chest-tightness = 胸悶
diary-breathlessness = 喘不過氣
diary-tiredness = 非常疲倦
diary-other-feeling = 其他感覺
diary-resting = 休息時
diary-sleeping = 睡覺時
diary-walking = 走路時
diary-exercising = 運動時
diary-eating = 吃東西時
diary-stressed = 緊張或激動時
diary-other-activity = 其他活動時
diary-note = 「{ $note }」
diary-empty = 已標記，未填寫說明
diary-lasted = 持續 { $length }
diary-recalled = 時間是事後回想的
diary-dose = 服藥
diary-sleep = 睡眠
diary-no-symptoms = 沒有不舒服
diary-off-for-shower = 取下洗澡
diary-off-for-electrodes = 取下換電極
diary-off-for-battery = 取下換電池或充電
diary-off-for-other = 因其他原因取下
diary-other-entry = 備註
diary-entry = { $name }：{ $text }

## Units, and what joins words

unit-seconds = { $seconds } 秒
unit-minutes = { $minutes } 分鐘
unit-minutes-seconds = { $minutes } 分 { $seconds } 秒
unit-hours = { $hours } 小時
unit-hours-minutes = { $hours } 小時 { $minutes } 分
unit-bpm = { $bpm } 次/分
unit-beats = { $beats } 跳
join-list = { "；" }
join-steps = { "、" }
join-sentences = { "" }

## Filters

filter-then = { $first }；再經 { $second }
filter-zero-phase = 零相位 { $steps }
filter-notch = { $hz } Hz 陷波
filter-band-pass = { $low_hz }-{ $high_hz } Hz
filter-high-pass = 高通 { $hz } Hz
filter-low-pass = 低通 { $hz } Hz
filter-butterworth = { $order } 階 Butterworth 低通 { $hz } Hz
filter-fir = FIR 低通 { $hz } Hz
filter-fir-of-order = { $order } 階 FIR 低通 { $hz } Hz
filter-fir-with-notch = FIR 低通 { $hz } Hz 加 { $notch_hz } Hz 陷波
filter-none = 無數位濾波
filter-unframed = 不明；無封包格式的連線無法察覺遺失的位元組
filter-straps-own = 心率帶內建的濾波
filter-decoded = 電極本身的濾波，由聲音解碼
filter-boards-own = 感測板自訂的濾波

## The live state, for a terminal or a window

live-link-up = 已連線
live-connecting = 連線中
live-napping = 休眠中，由記憶卡繼續記錄
live-silent = 感測板沒有回應。請確認電源已開啟，且在範圍內或已接上
live-foreign = 收到的不是 Leadline 的通訊協定。可能是舊款的感測板；若使用序列埠，也請檢查傳輸速率
live-needs-pairing = 感測板尚未與這台電腦配對。請按住按鈕 5 秒
live-wrong-code = 感測板不接受這組配對碼。請再檢查一次；若感測板沒有配對碼，請改用不需配對碼的方式配對
live-incompatible = 感測板使用不同版本的通訊協定。請更新 Leadline 與韌體
live-refused = 感測板沒有這組取樣設定。請選擇其他設定
live-not-saving = 無法寫入紀錄。記錄仍在進行，並會再次嘗試寫入
live-internal-fault = Leadline 發生內部錯誤，已繼續執行。請回報這個問題
live-lead-off = 有電極鬆脫
live-clipped = 訊號超出範圍：請調低增益
live-noisy = 訊號有雜訊：請保持不動
live-no-beats = 偵測不到心跳：請檢查電極
live-battery-low = 感測板電量不足
live-thinned = 無線連線無法傳送所有取樣
live-behind = 訊號延遲了：請靠近一些
live-no-trace = 這條心率帶不提供波形
live-rate-only = 這條心率帶只傳送心率，無法判讀心律
live-turned = 心跳波形朝下，已上下翻轉
live-card-supplies-rest = 無線連線無法傳送所有取樣：其餘由記憶卡補齊

## The self-test of a new board

self-test-clock = 時脈
self-test-clock-good = 誤差 { $percent } %。
self-test-clock-bad = 誤差 { $percent } %，而無線模組最多只容許 2 %。請檢查 8 MHz 的石英晶體或諧振器，以及 low fuse 的設定。
self-test-module = 無線模組
self-test-module-good = 已設定完成。遺失了 { $percent } % 的取樣。
self-test-module-refused = 模組沒有回應，或拒絕了某項設定。請檢查接線，再按住按鈕重新開機。
self-test-module-lossy = 遺失了 { $percent } % 的取樣。請靠近一些，並讓電線和金屬遠離天線。
self-test-card = 記憶卡
self-test-card-good = 可以使用。
self-test-card-missing = 記憶卡沒有回應。請插入記憶卡，或檢查四條訊號線和電源。
self-test-card-unpowered = 電量不足，因此沒有測試。
self-test-card-full = 記憶卡已滿或無法寫入。請清空或更換。
self-test-card-unformatted = 格式不是 FAT32 或 FAT16。請格式化為 FAT32；超過 32 GB 的記憶卡出廠時是 exFAT。
self-test-battery = 電池
self-test-battery-good = { $volts } V。
self-test-battery-low = { $volts } V，不足以使用記憶卡。請充電。
self-test-battery-high = { $volts } V，鋰電池不會這麼高。請檢查兩個 100 kΩ 電阻。
self-test-battery-unwired = 量不到電壓，電池耗盡時將無法保護記憶卡。請檢查兩個 100 kΩ 電阻。
self-test-noise = 放大器雜訊
self-test-noise-good = 峰對峰值 { $microvolts } µV。
self-test-noise-bad = 峰對峰值 { $microvolts } µV，上限是 { $limit }。請把三條導線接在一起、遠離電源線，並檢查接地線。
self-test-noise-lead-off = 感測板偵測到導線鬆脫。請把三條導線接在一起，並檢查接線。
self-test-offset = 放大器偏移
self-test-offset-good = 偏離電源中點 { $volts } V。
self-test-offset-bad = 偏離電源中點 { $volts } V。請檢查放大器的電源和輸出線，並洗淨助焊劑。

## Figures and lists beside a trace

review-result = 結果
review-heart-rate = 心率
review-rate-range = { $mean }（{ $lowest } 至 { $highest }）
review-beats = 心跳數
review-beat-counts = { $all }，其中 V { $v }、S { $s }
review-effort = 用力程度
review-median = 中位頻率
review-contractions = 收縮次數
review-trend = 趨勢
review-hz-a-minute = Hz/分
review-attention = 專注指數
review-rhythm = 節律
review-rhythm-in = 還需 { $seconds } 秒
review-a-minute = 次/分
review-cycles-a-minute = 次/分
review-cycles-title = 每分鐘次數
review-episode = { $name }：{ $extent }
review-symptom = 症狀：{ $diary }
review-note = 備註：{ $text }
review-contraction = 收縮：{ $length }
review-gap = 未收到：{ $length }

## The report: the result

report-af-share = 心房顫動：{ $length }，佔可判讀時間 { $share }。
report-episode-once = { $name }：1 次（{ $size }）。
report-episode-times = { $name }：{ $times } 次（最長 { $size }）。
report-beat-share = { $name }：{ $beats } 跳（{ $share }）。
report-nothing-found = 未偵測到心房顫動、心跳間隔過長或心跳提早（早期收縮）。
report-cannot-rule-out = 這筆紀錄無法排除心臟疾病。
report-advice = 給受檢者的建議：{ $advice }
report-relabelled = { $beats } 跳 { $from } 改標為 { $to }
report-dismissed = 排除{ $name } { $times } 次
report-added = 新增{ $name } { $times } 次
report-beats-relabelled = 逐一改標 { $count } 跳
report-beats-added = 新增 { $count } 跳
report-beats-deleted = 刪除 { $count } 跳
report-marked-as-noise = { $length }標為雜訊
report-own-limits = 門檻設為 { $slow_bpm } 次/分、{ $fast_bpm } 次/分與 { $pause_s } 秒
report-other-labels = 心跳標記取自另一個標記檔
report-corrected = 使用者修改了自動判讀的結果：{ $changes }。
report-corrected-and-signed = 對自動判讀結果的修改：{ $changes }。
report-warnings = 讀取檔案時的警告（英文）：{ $warnings }。
report-warnings-withheld = 讀取檔案時有 { $count } 則警告；因可能引用檔案內容，已隱去。
report-more-warnings = 另有 { $count } 則
report-at = { $what }，{ $time }
report-demo = { $title }（示範）
report-no-beats = { $length }看不到心跳
report-its-end = { $title }（結束處）
report-strips-no-beats = 心電圖波形：看不到心跳的時段

## The report: head and foot of a page

report-beat-interval-report = 心跳間隔報告
report-single-lead-ecg = 單導程心電圖
report-ecg = 心電圖
report-ambulatory-ecg-report = 連續心電圖報告
report-surface-emg-report = 表面肌電圖報告
report-single-channel-eeg-report = 單通道腦波報告
report-electrogastrogram-report = 胃電圖報告
report-withheld = 已隱去
report-not-stated = 未提供
report-none-stated = 未註明
report-filters-of-the-traces = 波形濾波：{ $filter }。
report-no-filters = 濾波：無，檔案不含波形。
report-file = 檔案：{ $file }
report-patient = 受檢者
report-start = 開始時間
report-length = 紀錄長度
report-channel = 通道
report-caution = 結果由程式自動判讀，須由醫師確認。Leadline 並非經認證的醫療器材。
report-not-certified = Leadline 並非經認證的醫療器材。
report-status-preliminary = 初步報告
report-status-signed = 已簽署
report-signed = 已由 { $name } 於 { $date } 判讀並簽署。
report-page-number = 第 { $number } 頁，共 { $count } 頁

## The report: the patient, and their own words

report-born = { $date } 出生
report-born-aged = { $date } 出生（{ $years } 歲）
report-female = 女
report-male = 男
report-other-sex = 性別：其他
report-record-number = 病歷號 { $text }
report-known-af = 心房顫動
report-conditions = 已知疾病：{ $text }
report-medicines = 用藥：{ $text }
report-indication = 檢查原因：{ $text }
report-referrer = 轉介醫師：{ $text }
report-file-notes = 檔案中的註記
report-title = 標題：{ $text }
report-notes = 備註：{ $text }
report-notes-follow = 受檢者的備註在最後一頁。
report-notes-heading = 受檢者的備註
report-log = 日誌的其他項目
report-breaks = { $name }：{ $count } 次（共 { $length }）
report-taken-off = 暫時取下
report-dose = 服藥

## The report: first page of a long ECG

report-end = 結束時間
report-recorded = 已記錄
report-missing = 未收到
report-unreadable = 無法判讀
report-analysed = 已分析
report-symptoms-marked = 症狀標記
report-total-beats = 心跳總數
report-mean = 平均
report-lowest = 最低
report-highest = 最高
report-day-rate = 日間 06:00–22:00
report-night-rate = 夜間 22:00–06:00
report-slow-episodes = 低於 { $limit } 次/分的事件
report-fast-episodes = 高於 { $limit } 次/分的事件
report-af-burden = 心房顫動的時間
report-af-episodes = 心房顫動次數
report-longest-af = 最長心房顫動
report-af-rate = 心房顫動時心率
report-long-pauses = 間隔超過 3 秒
report-pause-count = 間隔 { $limit } 秒以上
report-longest-pause = 最長的間隔
report-longest-clear-rr = 最長的清楚 RR 間期
report-recording = 紀錄
report-heart-rate = 心率
report-fibrillation-and-pauses = 心房顫動與心跳間隔過長
report-beats-v = 次數 (V)
report-couplets = 成對
report-bigeminy = 二聯律
report-trigeminy = 三聯律
report-runs-3-or-more = 連續 3 跳以上
report-longest-run = 最長
report-fastest-run = 最快
report-fusion-beats-f = 融合心跳 (F)
report-beats-s = 次數 (S)
report-paced-beats-p = 心律調節器心跳 (P)
report-unclassified-q = 未分類 (Q)
report-ventricular = 心室
report-supraventricular-and-other = 上心室及其他
report-variability = 心率變異度
report-intervals = 間期
report-lf-power = 低頻功率
report-hf-power = 高頻功率
report-none = 無
report-not-measured = 未測得
report-method = 最低與最高心率取 6 秒平均。心率變異度只計心房顫動與雜訊以外的正常心跳；間期為中位數。
report-method-for-intervals = 僅憑心跳間隔無法得知心跳來源，因此提早的心跳列為未分類。
report-times-from-start = 帶 + 的時間自紀錄開頭起算。
report-conclusion = 結論
report-draft-conclusion = 結論（自動產生的草稿）
report-not-signed = 本報告為初步報告，尚未經判讀者簽署。
report-signature-and-date = 簽名與日期

## The report: a short ECG

report-range-over-6-s = 範圍（6 秒平均）
report-beats = 心跳數

## The report: plots

report-af = 心房顫動
report-vf = 心室顫動
report-standstill = 心跳停止
report-block = 房室傳導阻滯
report-flutter = 心房撲動
report-pause = 間隔過長
report-v-run = 連續 V
report-s-run = 連續 S
report-symptom = 症狀
report-mean-in-noise = 雜訊中的平均
report-legend-mean = 平均
report-lowest-to-highest = 最低至最高
report-heart-rate-bpm-each = 心率（次/分），每 { $step }
report-trends = 趨勢
report-ventricular-beats-in-each = 每 { $step }的心室早期收縮次數
report-supraventricular-beats-in-each = 每 { $step }的上心室早期收縮次數
report-early-beats-in-each = 每 { $step }提早的心跳數
report-rr-histogram = RR 間期（ms）分布
report-poincare-plot = RR 間期與前一間期（ms）
report-intervals-key = 紅點為 { $limit } 秒以上的間隔；超出座標範圍者畫在末端。
report-beat-shapes = 心跳波形分類
report-shapes-key = 共 { $all } 種波形，列出 { $shown } 種；每種標示類別與次數，並疊合最多 { $most } 跳。{ $scale }。

## The report: tables

report-all = 合計
report-from = 起始
report-analysed-min = 已分析（分）
report-lowest-rate = 最低心率
report-mean-rate = 平均心率
report-highest-rate = 最高心率
report-v-beats = V 次數
report-v-runs = 連續 V
report-s-beats = S 次數
report-s-runs = 連續 S
report-pauses = 間隔過長
report-af-min = 心房顫動（分）
report-marks = 症狀
report-each-step = 每 { $step }統計
report-hour-by-hour = 每小時統計
report-day-by-day = 每日統計
report-dash-key = 橫線表示未測得；0 表示沒有。
report-some-symptoms = 症狀：依心律選出 { $all } 次中的 { $shown } 次，完整清單見後
report-time = 時間
report-what-the-patient-noted = 受檢者的描述
report-rhythm = 心律
report-symptoms = 症狀
report-rhythm-window = 心律取自標記前 { $before } 秒至標記後 { $after } 秒。
report-later-marks-not-shown = 其後另有 { $more } 個標記未列出。
report-kind = 種類
report-in-all = 總次數
report-total-time = 總時間
report-column-start = 開始
report-column-end = 結束
report-length-and-mean-rate = 長度與平均心率
report-longest-episodes-each-kind = 各類事件中最長者

## The report: choice of strips

report-rhythm-at-symptom = 心律：{ $rhythm }
report-symptom-number = 症狀 { $number }
report-strips-rates-and-beats = 心電圖波形：心率與心跳
report-strips-episodes = 心電圖波形：事件
report-strips-symptoms = 心電圖波形：症狀
report-strips-chosen = 心電圖波形：判讀者選取
report-chosen-strip = 波形 { $number }
report-middle-recording = 紀錄的中段
report-lowest-rate-value = 最低心率：{ $low }
report-highest-rate-value = 最高心率：{ $high }
report-beats-classed-as-normal = 歸類為正常的心跳
report-ventricular-beat = 心室早期收縮
report-supraventricular-beat = 上心室早期收縮
report-paced-beat = 心律調節器心跳
report-episode-title = { $name }：{ $extent }
report-its-start = { $title }（起始處）

## The report: a strip

report-scale-uncalibrated = { $mm_per_s } mm/s，振幅未校正
report-squares = 一大格為 0.2 秒、{ $millivolts } mV，校正脈衝為 1 mV
report-squares-uncalibrated = 一大格為 0.2 秒
report-scale-squares = { $scale }：{ $squares }。
report-marked = 標記
report-letters-key = 請以實際大小列印。N 正常、S 上心室、V 心室、F 融合、P 心律調節器、Q 未分類；字母之間為 RR 間期（ms）。
report-strip-not-recorded = 未收到
report-strip-unreadable = 無法判讀

## The report: full disclosure

report-full-disclosure-from = 完整波形，自 { $from }
report-height-not-calibrated = 振幅未校正
report-disclosure-key = 每行一分鐘，{ $mm_per_s } mm/s，{ $gain }。圓點：紅為 V 或 F，橙為 S，藍為心律調節器或未分類。綠線：症狀。灰底：無法判讀。空白：未收到。

## The report: EMG, EEG and EGG

report-units = 單位
report-excerpt-title = { $length }的訊號（{ $unit }）
report-missing-and-method = 未收到：{ $missing }。{ $method }
report-no-measures = 無法判讀
report-work-and-rest-unclear = 無法區分用力與休息
report-contractions-found = 偵測到 { $bursts } 次收縮
report-fatigue = 中位頻率由 { $start } Hz 降至 { $end } Hz；若動作不變，可能表示肌肉疲勞。
report-no-fatigue = 中位頻率沒有明顯下降。
report-too-little-work = 用力時間太短，無法判斷疲勞。
report-rms-at-rest = 休息時 RMS
report-strongest-contraction = 最強收縮 RMS
report-median-frequency = 中位頻率
report-mean-frequency = 平均頻率
report-trend = 趨勢
report-of-the-squeeze = 佔最大用力
report-effort-rms-envelope = 用力程度：RMS 包絡線（{ $unit }）
report-contraction = 收縮
report-fatigue-median-frequency-hz = 疲勞：中位頻率（Hz）
report-legend-trend = 趨勢
report-emg-spectrum = 用力時的頻譜（{ $unit }²/Hz，橫軸 Hz）
report-emg-method = 量測頻帶為 { $low } 至 { $high } Hz，並已消除電源干擾。頻率也會隨力量與關節角度改變。碰撞導線可能被誤認為收縮。
report-no-clear-alpha-peak = 沒有明顯的 Alpha 波峰
report-alpha-peak-at-hz = Alpha 波峰位於 { $hz } Hz
report-eeg-basis = 量測依據 { $clean }沒有眨眼或動作的訊號。本報告不適用於癲癇或睡眠障礙的檢查。
report-total-power = 總功率
report-attention = 專注指數
report-eeg-spectrum = 頻譜（{ $unit }²/Hz，橫軸 Hz）
report-power-in-each-band = 各頻帶功率（{ $unit }²）
report-attention-beta-alpha-theta = 專注指數：Beta / (Alpha + Theta)
report-left-out = 已排除
report-eeg-method = 頻譜範圍為 0.5 至 45 Hz。咬牙或皺眉會使 Beta 與專注指數升高；該指數只能在同一人、同一電極位置下比較。
report-spectrum-over-time = 時頻圖（{ $unit }）：顏色越深越強，範圍 { $shades_db } dB；空白為已排除
report-cycles-a-minute = 次/分
report-dominant-rhythm = 主要節律：{ $rate } { $cpm }
report-no-clear-rhythm = 沒有明顯的節律
report-egg-basis = 胃的正常節律為每分鐘 2 至 4 次。可判讀時間為 { $readable }，至少需要兩分鐘。
report-bradygastria-1-2 = 胃節律過緩，1–2
report-normal-2-4 = 正常，2–4
report-tachygastria-4-9 = 胃節律過速，4–9
report-unclear = 不明確
report-rms-of-the-rhythm = 主頻 RMS
report-egg-spectrum = 頻譜（{ $unit }²/Hz，橫軸 { $cpm }）
report-slow = 偏慢
report-normal = 正常
report-fast = 偏快
report-dominant-rhythm-over-time = 主要節律的變化（{ $cpm }）
report-normal-range = 正常範圍
report-egg-method = 每個頻譜取四分鐘並剔除突波。接近每分鐘 1 次的功率多為基線漂移。比例以可判讀時間計算。緩慢的呼吸或腸道活動可能被誤認為胃節律過速。

## The draft of a conclusion

draft-analysed = 紀錄共 { $length }，已分析 { $read }。
draft-unreadable = 清楚的訊號太少，無法判讀。
draft-rate-only = 僅有心率，未記錄心律。
draft-rate = 平均心率 { $mean }（{ $lowest } 至 { $highest }）。
draft-paced = 心律調節器心跳佔 { $share }。
draft-af = 心房顫動：負荷 { $share }，共 { $count } 次，最長 { $length }。
draft-af-rate = 心房顫動時平均心室率 { $rate }。
draft-no-af = 未偵測到心房顫動。
draft-episodes = { $name } { $count } 次，最長 { $size }。
draft-brief-vt = 非持續性心室頻脈
draft-pauses = 心跳間隔 { $limit } 秒以上 { $count } 次，其中超過 3 秒 { $long } 次，最長 { $length }。
draft-no-pauses = 沒有 { $limit } 秒以上的心跳間隔。
draft-ectopy = 心室早期收縮 { $v } 跳（{ $v_share }），上心室早期收縮 { $s } 跳（{ $s_share }）。
draft-early-beats = 來源不明的早期收縮 { $count } 跳。
draft-flag = { $name }（{ $ms } 毫秒）。
draft-long-pr = PR 間期延長
draft-wide-qrs = QRS 波增寬
draft-long-qt = QTc 間期延長
draft-beatless = 有 { $count } 段看不到心跳，最長 { $length }，無法排除心跳停止。
draft-symptoms = 標記症狀 { $count } 次：伴隨心律不整事件 { $with } 次，僅有早期收縮 { $ectopic } 次，無法判讀 { $unread } 次。
draft-no-symptoms = 未標記症狀。

## The viewer: menu and dialogs

viewer-welcome = 請開啟紀錄、受檢者傳來的壓縮檔或備份，或把檔案拖曳到這裡。Leadline 並非經認證的醫療器材。
viewer-try-demo = 試用示範
viewer-open-button = 開啟…
viewer-recordings-button = 其他紀錄…
viewer-connect-button = 連線…
viewer-read-as-button = 讀取方式…
viewer-export-button = 匯出…
viewer-report-button = 輸出報告…
viewer-cancel = 取消
viewer-other = 其他
viewer-open-heading = 開啟檔案
viewer-open = 開啟
viewer-opening = 開啟中。壓縮檔要先解開，很長的文字表格要先從頭讀到尾。
viewer-file = 檔案
viewer-password = 密碼
viewer-has-password = 這個壓縮檔有密碼。請輸入傳送者設定的密碼。
viewer-wrong-password = 密碼不正確。請再試一次，或詢問傳送者。
viewer-open-archive-alone = 要輸入壓縮檔的密碼，請單獨開啟該壓縮檔。
viewer-choose-recording = 其中有 { $count } 筆紀錄，請選擇一筆。
viewer-signal = 訊號
viewer-rate = 取樣率
viewer-rate-hz = 取樣率（Hz）
viewer-unit = 單位
viewer-rr-intervals = RR 間期
viewer-as-it-says = 依檔案
viewer-rate-form = 取樣率請填數字，例如 250 或 130.5。
viewer-see = 請檢查{ $fields }。
viewer-and = { "與" }
viewer-export-heading = 匯出取樣
viewer-report-heading = 給醫師的報告
viewer-writing = 寫入中…
viewer-save-as = 另存為
viewer-save = 儲存
viewer-overwrite = 覆寫
viewer-anonymous = 不含姓名、日期與所有備註
viewer-through-filter = 經過濾波 { $filter }
viewer-language = 語言
viewer-paper = 紙張
viewer-full-disclosure = 完整波形：附上整筆長時間心電圖，每頁半小時
viewer-will-be-preliminary = 報告會標示為初步報告。受檢者資料與簽署在「5 報告」。
viewer-wrote = 已寫入 { $path }
viewer-closing-loses = 您的修正尚未儲存。關閉視窗就會遺失。
viewer-close-anyway = 放棄修正並關閉

## The viewer: a board

viewer-watch-heading = 連接感測板
viewer-board = 感測板
viewer-bluetooth = 藍牙
viewer-serial-port = 序列埠
viewer-demo = 示範
viewer-sensor = 感測器
viewer-port = 連接埠
viewer-virtual = 虛擬的{ $sensor }，訊號是合成的。
viewer-never-wire = 佩戴中的感測板絕不可用線接到電腦，除非該線路有電氣隔離。
viewer-connect = 連線
viewer-address = 名稱或位址
viewer-scan = 搜尋
viewer-no-board = 找不到感測板。請確認電源已開啟，且在範圍內。
viewer-filter-steady = 穩定
viewer-filter-diagnostic = 診斷
viewer-upside-down = 上下翻轉
viewer-link = 連線：{ $state }
viewer-hum-removed = 已濾除 { $hz } Hz 電源干擾
viewer-battery = 電量 { $percent } %
viewer-link-is-open = 連線未加密：範圍內的任何人都能讀取。
viewer-pairing-code = 感測板上的配對碼
viewer-pair-with-code = 用這組配對碼配對
viewer-pair-without-code = 不用配對碼配對
viewer-record = 開始記錄
viewer-recording = 記錄中：{ $length }
viewer-missing = 缺漏 { $length }
viewer-stop = 停止並儲存
viewer-mark-symptom = 標記症狀
viewer-symptoms-marked = 已標記症狀：{ $count }
viewer-marker-keys = 按數字鍵 1 到 9 可加上標記。
viewer-last-marker = 上一個標記：{ $name }
viewer-disk-full = 磁碟快滿了，因此已停止記錄。
viewer-saved-in = 已儲存於 { $path }
viewer-fetching = 正在從感測板的記憶卡取回 { $length }
viewer-review-it = 檢視這筆紀錄

## The viewer: a file's trace

viewer-trace = 波形
viewer-page = 整頁
viewer-overview = 總覽
viewer-overview-range = { $name }：{ $low } 至 { $high }
viewer-spectrum = 頻譜
viewer-power-by = 功率，橫軸 { $unit }
viewer-speed = 紙速
viewer-gain = 增益
viewer-filter = 濾波
viewer-or = 或
viewer-no-such-filter = 沒有這種濾波：{ $cause }
viewer-beat-labels = 心跳標記
viewer-other-leads = 其他導程
viewer-drag-to-measure = 在波形上拖曳即可量測
viewer-calipers = 量尺：{ $time }，每分鐘 { $rate } 次，{ $rise }
viewer-warning = 警告（英文）：{ $warning }
viewer-sent-corrections = 傳送者修正過這些判讀結果。被排除的事件在清單中有標示，按 D 可以恢復。
viewer-read-as-settles = 可在「讀取方式…」中指定。{ $fields }
viewer-not-calibrated = 振幅未校正。如果數值是電壓，請在「讀取方式…」中填入單位。
viewer-showing = 顯示 { $from } 至 { $to }
viewer-file-facts = { $signal } 共 { $length }。{ $facts }
viewer-channel-facts = { $name }，{ $rate } Hz。濾波：{ $filters }
viewer-no-trace = 心跳間隔的清單沒有波形
viewer-analysing = 分析中
viewer-outlining = 正在讀取整筆波形
viewer-no-findings = 沒有判讀結果。{ $cause }
viewer-not-a-diagnosis = 由程式自動判讀，並非診斷。
viewer-click-to-see = 按一下即可查看
viewer-entries = 事件與症狀：{ $count }
viewer-step-hint = 按向下、向上鍵可逐一查看。
viewer-by-time = 依時間 (O)
viewer-gravest-first = 嚴重者優先 (O)

## The viewer: reviewing

viewer-view-trace = 1 波形
viewer-view-page = 2 整頁
viewer-view-shapes = 3 波形分類
viewer-view-intervals = 4 間期
viewer-view-report = 5 報告
viewer-undo = 復原
viewer-redo = 重做
viewer-go-to-button = 前往 (G)
viewer-keys-button = 快速鍵 (F1)
viewer-preliminary-again = 初步報告：簽署後有變更
viewer-class-n = N 正常
viewer-class-s = S 上心室
viewer-class-v = V 心室
viewer-class-f = F 融合
viewer-class-q = Q 未分類
viewer-delete-beat = 刪除心跳 (Del)
viewer-insert-beat = 新增心跳 (I)
viewer-add-episode = 新增事件 (A)
viewer-mark-noise = 雜訊 (X)
viewer-keep-strip = 放入報告 (K)
viewer-confirm = 確認 (C)
viewer-dismiss = 排除 (D)
viewer-rename = 改類別 (R)
viewer-resize = 改範圍 (Z)
viewer-reinstate = 恢復 (D)
viewer-dismissed = 已排除
viewer-selected-nothing = 按一下心跳，或拖曳選取一段，即可修正。
viewer-selected-beat = 已選取：{ $time } 的一跳（{ $class }）。
viewer-selected-moment = 游標在 { $time }，該處沒有心跳標記。
viewer-selected-stretch = 已選取：自 { $time } 起 { $length }，含其中所有心跳。
viewer-selected-shape = 已選取：整類波形，共 { $beats } 跳。左右鍵可換一類；Ctrl+向右鍵可逐跳查看。
viewer-needs-cursor = 請先按一下波形，或按 Ctrl+向右鍵放置游標。
viewer-needs-beat = 請先選取一跳：按一下它，或按 Ctrl+向右鍵。
viewer-needs-stretch = 請先選取一段：拖曳，或在兩端分別按 [ 與 ]。
viewer-needs-episode = 請先用向下鍵或滑鼠在清單中選擇一個事件。
viewer-has-beat = 這裡已有心跳標記。Shift+左右鍵可移動游標。
viewer-unreadable-stays = 這段時間無法自動判讀。請改類別，或逐一新增心跳。
viewer-nothing-readable = 該時段缺漏或無法判讀，因此沒有列出這個事件。
viewer-did-confirm = 已確認：{ $what }
viewer-did-dismiss = 已排除：{ $what }
viewer-did-reinstate = 已恢復：{ $what }
viewer-did-keep = 這段波形會放入報告。
viewer-not-saved = 您的修正尚未儲存。{ $cause }
viewer-keep-corrections-in = 改存到
viewer-save-there = 存到該處
viewer-add-what = 這 { $length }是什麼？
viewer-rename-to = { $name }：應該改為什麼？
viewer-keep-strip-heading = 放入報告的波形
viewer-caption = 說明
viewer-keep = 放入
viewer-go-to = 前往指定時間
viewer-no-such-time = 請輸入 { $from } 至 { $to } 之間的時間。
viewer-shape = { $class } × { $beats }
viewer-shape-was = 原為 { $class }
viewer-shape-mixed = 少見波形的混合
viewer-shape-single = 逐一標記
viewer-plot-over-time = RR 間期（秒）隨時間的變化
viewer-plot-histogram = RR 間期（秒）分布，對數刻度
viewer-plot-poincare = RR 間期與前一間期（秒）
viewer-picked-interval = 自 { $time } 起的間期，{ $ms } 毫秒。

## The viewer: keys

viewer-keys-heading = 快速鍵
viewer-keys-views = 波形、整頁、波形分類、間期、報告
viewer-keys-scroll = 捲動。在波形分類中，左右鍵選擇一類
viewer-keys-zoom = 紙速加倍或減半
viewer-keys-step = 下一個或上一個事件或症狀
viewer-keys-order = 清單改為嚴重者優先，或依時間
viewer-keys-judge = 確認或排除事件，並前往下一個
viewer-keys-replace = 改類別；把範圍改為選取的那一段
viewer-keys-beat = 游標移動一跳
viewer-keys-nudge = 游標移動 40 毫秒
viewer-keys-stretch = 以游標為選取的起點或終點；選取整個事件
viewer-keys-label = 改標一跳、一段或整類波形
viewer-keys-insert = 在游標處新增心跳；刪除選取的心跳
viewer-keys-add = 把選取的一段新增為事件；標為雜訊
viewer-keys-strip = 把這段波形放入報告
viewer-keys-intervals = 從最長的間期看起；從最短的看起
viewer-keys-undo = 復原；重做
viewer-keys-fields = 移到下一個欄位或按鈕；按下；離開
viewer-keys-report = 輸出 PDF

## The viewer: the report's form

viewer-name = 姓名
viewer-born = 出生日期
viewer-born-form = 出生日期須以西元年寫成 1950-03-02 的格式，才會印出。
viewer-sex = 性別
viewer-record-number = 病歷號
viewer-indication = 檢查原因
viewer-referrer = 轉介醫師
viewer-medicines = 用藥
viewer-conditions = 已知疾病
viewer-known-af = 已確診心房顫動
viewer-limits = 門檻
viewer-limit-slow = 心跳偏慢：低於
viewer-limit-fast = 心跳偏快：高於
viewer-limit-pause = 心跳間隔過長：至少
viewer-strips = 報告中的波形
viewer-no-strips = 在波形上選取後按 K 即可加入。
viewer-remove = 移除
viewer-only-chosen-strips = 除了第 1 頁的那一段，不放自動選取的波形
viewer-draft-follows = 這是草稿。在您修改文字之前，它會隨著修正更新。
viewer-back-to-draft = 改回草稿
viewer-conclusion-is-older = 寫下結論之後，判讀結果有變更。目前的草稿是：{ $draft }
viewer-signature = 簽署
viewer-reviewer = 判讀者
viewer-sign = 簽署報告
viewer-unreviewed = 尚未確認或排除的重要事件：{ $count } 個。
viewer-changed-since = { $name } 曾於 { $date } 簽署，但之後有變更，因此又成為初步報告。
viewer-write-signed = 按 Ctrl+P 輸出已簽署的 PDF。任何變更都會使它回到初步報告。

## A summary of many recordings

history-title = 心電圖總結報告
history-other-finding = 其他發現
history-not-known = 無法判斷
history-from = 開始日期
history-to = 結束日期
history-recordings = 紀錄筆數
history-count = { $name } { $count } 筆
history-no-finding = 可判讀的時間內沒有發現異常
history-gravest-on = 這是最需要注意的結果，最近一次出現在 { $time }。
history-also = 另外發現：{ $headline }，最近一次在 { $time }。
history-no-beats = 有 { $length }看不到心跳（電極鬆脫、身體晃動或心臟停止跳動）
history-af = { $all } 筆紀錄中有 { $count } 筆出現心房顫動，佔可判讀時間（{ $read }）的 { $share }。
history-between = 沒有記錄的時間狀況不明，這些紀錄也無法排除心臟疾病。
history-rate-plot = 每筆紀錄或每天的平均心率（次/分）
history-af-plot = 心房顫動（佔可判讀時間的 %）
history-by-period = 各期間統計
history-period = 日期
history-regular = 規則
history-other = 其他
history-not-judged = 無法判斷
history-af-share = 心房顫動的時間
history-rates = 平均心率（範圍）
history-doses = 服藥
history-strips = 重要的心電圖波形
history-strip-choice = 以下是每種發現的第一次和最近一次、最近的症狀，以及最近一次規則的心律。
history-each = 每筆紀錄
history-diary = 日誌與備註
history-not-analysed = 無法分析

## Trainings and experiments

account-before = 「{ $name }」之前
account-ratio = 「{ $higher }」的{ $measure }是「{ $lower }」的 { $times } 倍
account-one-session = 這只是一次量測的結果。請重複量測，再判斷是否真的有差異。
account-no-comparison = 無法比較
account-needs-two = 至少要有兩個可以量測的標記狀態才能比較。
account-four-minutes = 每個狀態至少要連續四分半鐘。
account-conditions = 各狀態的比較
account-condition = 狀態
account-marked-s = 標記時間（秒）
account-clean-s = 可用時間（秒）
account-peak-alpha = Alpha 波峰（Hz）
account-alpha-power = Alpha 功率
account-band-over-time = { $band } 的變化（{ $unit }²）
account-rhythm = 節律（{ $cpm }）
account-rhythm-rms = 節律的 RMS（{ $unit }）
account-rhythm-power = 節律功率
account-the-level = 平均強度
account-mean-level = 平均強度（{ $unit }）
account-contractions = 收縮次數
account-median-hz = 中位頻率（Hz）
account-muscle = 肌肉
account-muscle-and-side = { $muscle }（{ $side }）
account-left = 左側
account-right = 右側
account-side = 左右
account-repetitions-on-target = { $muscle }：{ $count } 下中有 { $on_target } 下達標
account-repetitions-only = { $muscle }：共 { $count } 下
account-squeeze = 最大用力為 { $squeeze } { $unit }，目標是它的 { $target } %。
account-mean-effort = 每一下平均為 { $percent } %（{ $mean } { $unit }）。
account-no-squeeze = 開始時沒有偵測到最大用力，因此無法計算百分比，也沒有目標線。
account-placing = 數值也會隨電極位置改變，每次請貼在相同位置。
account-set = 第 { $set } 組
account-set-heading = 組
account-percent-of-squeeze = 佔最大用力的 %
account-each-repetition = 每一下的強度（{ $unit }）
account-effort = 用力程度的變化（{ $unit }）
account-target = 目標
account-seconds = 秒
account-on-target = 達標
account-repetitions = 每一下的數值
account-sides = 左右比較
account-of-the-stronger = 佔較強側（%）
account-earlier = 這次與先前的訓練
account-date = 日期
account-squeeze-heading = 最大用力（{ $unit }）
account-mean-heading = 平均（{ $unit }）
account-count = 次數
account-whole-recording = 整段紀錄
diary-marker = 標記

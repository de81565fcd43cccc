# The words of any table, in the languages that Excel ships in. Compiled for this project. Case and spacing do not count.

# Usual headers. A unit in brackets is the one that the word implies. A table's own name for a column comes first.
synonyms:
  id: [part number, part no, p/n, mpn, teilenummer, 品番, 型名, 型号, 型號, 품번]
  junction_temperature: [tj, tvj, t junction, tjunc, tjct, junction, junction temp, temp junction, temperature junction,
                         die temperature, die temp, chip temperature, temperature tj, temp tj, junction temperature tj,
                         sperrschichttemperatur, 接合温度, 接合部温度, ジャンクション温度, 结温, 結溫, 접합 온도]
  ambient: [ta, tamb, t ambient, ambient, ambient temp, ambient temperature, temp ambient, temperature ambient,
            temperature ta, temp ta, ambient temperature ta, umgebungstemperatur, 周囲温度, 环境温度, 環境溫度, 주위 온도]
  temperature: [temp, test temperature, temperatur, température, temperatura, 温度, 溫度, 온도, температура]
  humidity: [rh, relative humidity, rel humidity, feuchte, luftfeuchte, humidité, 湿度, 濕度, 습도, влажность]
  voltage: [vcc, vdd, supply, supply voltage, bias voltage, spannung, 電圧, 电压, 電壓, 전압]
  swing: [delta t, delta tj, dt, dtj, Δt, Δtj, temperature swing, temperaturhub]
  low: [tmin, t low, min temp, min temperature]
  high: [tmax, t high, max temp, max temperature]
  duration: &length
    - hours [h]
    - hour [h]
    - hrs [h]
    - operating hours [h]
    - power on hours [h]
    - poh [h]
    - stunden [h]
    - betriebsstunden [h]
    - heures [h]
    - 小时 [h]
    - days [d]
    - years [y]
    - minutes [min]
    - seconds [s]
    - time
    - duration
    - operating time
    - elapsed
    - elapsed time
    - dauer
    - zeit
    - durée
    - 時間
    - 时间
    - 시간
    - время
  time: *length
  share: ["percent [%]", "percentage [%]", "percent of time [%]", time share, share of time, share of life, anteil, 割合, 占比]
  count: [cycles, no of cycles, number of cycles, cycle count, zyklen, サイクル数, 循环次数]
  date: [timestamp, date time, date and time, datum, zeitstempel, 日付, 日時, 日期, 날짜]

# An ignored column of stresses or test data is a warning if its header has a unit, a synonym or one of these words.
bearing:
  stresses: [t, tc, tcase, temps, temperatures, case, volt, volts, v, vin, bias, current, power, powered, duty, rise, heating,
             cycle, qty, quantity, count, counts, "n", freq, frequency, weight, units, samples, fail, fails, failed, failure,
             failures, rejects, mode, status, state, censor, censored, censoring, suspended, life, af, acceleration, stress, dwell,
             anzahl, 数量, 個数]

# A column of parts that is headed like this is not read, as only its owner knows what it holds. It is a warning.
resembles:
  max_junction_temperature: [tj, tj max, tjmax, max tj, junction temperature, max junction temp, junction temperature max]
  max_storage_temperature: [tstg, tstg max, storage temperature, max storage temp]
  thermal_resistance: [rth, rthja, theta ja, θja, rθja]
  power: [pd, ptot, power dissipation, dissipation]
  applications: [application, mission, mission profile]
  standards: [standard]
  changes: [change, pcn]

totals:
  all: [total, totals, grand total, subtotal, sub-total, sum, Σ, ∑, summe, gesamt, gesamtsumme, gesamtergebnis, insgesamt,
        overall, cumulative, ergebnis, ogółem, 集計, 汇总, zwischensumme, somme, total général, sous-total, suma, soma, total general, total geral, totale, somma, totaal,
        eindtotaal, summa, totalt, i alt, yhteensä, razem, celkem, součet, spolu, összesen, toplam, genel toplam, ukupno, skupaj,
        kokku, kopā, iš viso, σύνολο, итого, итог, общий итог, всего, сумма, разом, всього, общо, 合計, 合计, 総計, 总计, 總計,
        小計, 小计, 計, 总和, 總和, 합계, 총계, 소계, 총합계, รวม, tổng, tổng cộng, jumlah, المجموع, الإجمالي, סה"כ, कुल]

# These name a row of totals only where it is the sum of the others.
beside_a_sum:
  all: [all, life, lifetime, ttl, average, mean, alle, 全体, 全部]

# A column of numbers under one of these only tells rows apart.
identifiers:
  all: ["", "#", "no", nr, id, index, row, item, step, phase, bin, serial, serial no, serial number, sn, s/n, lot, lot no, wafer,
        device, dut, sample, sample no, unit, unit no, board, socket, position, channel, date, year, 番号, 序号]

# After a number in a cell's format, these are no unit.
things_counted:
  all: [pcs, pc, pieces, ea, pins, pin, leads, balls, units, lots, fails, stk, stk., stück, 個, 个, 개, ピン]

# A cell of one of these, or of dashes or question marks alone, is unknown.
placeholders:
  all: [pending, offen, folgt, en cours, todo, xxx, n.c., "#n/a", tbd, t.b.d., tba, tbc, unknown, (unknown), not known, not available, not specified, no data,
        to be defined, to be determined, undefined, "null", (null), <null>, nan, <na>, (blank), (empty), n/d, n.d.,
        n.v., unbekannt, keine angabe, nicht bekannt, (leer), inconnu, inconnue, à définir, non disponible, (vide),
        desconocido, por definir, sin datos, desconhecido, a definir, sconosciuto, da definire, onbekend, okänd, okänt,
        ukendt, ukjent, tuntematon, nieznany, brak danych, b/d, neznámý, neznámy, ismeretlen, necunoscut, nepoznato, neznano,
        teadmata, nezināms, nežinoma, bilinmiyor, άγνωστο, неизвестно, нет данных, н/д, невідомо, 不明, 未定, 未知, 未確認,
        未詳, 不詳, 不详, 待定, 待确认, 待確認, 暂无, 暫無, (空白), 미정, 미상, 불명, 알 수 없음, ไม่ทราบ, không rõ, tidak diketahui,
        غير معروف, לא ידוע, अज्ञात]

# These are unknown too, but may only mean that the column does not apply to the row, as an empty cell or a dash may.
not_applicable:
  all: [n/a, n.a., n.a, na, k.a., k/a, n.v.t.]

# Errors that do not end in ! or ?, as the others do. The English #N/A is a placeholder.
errors:
  all: ["#NV", "#N/D", "#N/B", "#N/V", "#I/T", "#Н/Д", "#Δ/Υ", "#YOK", "#BRAK", "#N/U", "#HIÁNYZIK", "#NENÍ_K_DISPOZICI",
        "#NEDOSTUPNÝ", "#GETTING_DATA", "#DATEN_ABRUFEN", "#SAKNAS", "#PUUTTUU", "#ERROR"]

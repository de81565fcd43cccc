# How labs and makers word their results. Case, spacing and punctuation do not count.

# For each key of a result, its usual headers, the likeliest first. A unit in brackets goes with the header.
headers:
  test: [stress, stress test, test item, test type, abbreviation, abv, type, test name, test name / condition,
         test description, reliability test, item, prüfung, 試験項目, 試験名, 测试项目, 试验项目]
  vehicle: [qual vehicle, test vehicle, qual device, device, part, part number, part no, p/n, product, dut, device name,
            product name, bauteil, 品名, 型名, 品番, 型号, 产品型号]
  condition: [conditions, test condition, test conditions, stress condition, stress conditions,
              test name / condition, bedingung, prüfbedingung, 試験条件, 条件, 测试条件, 试验条件]
  also_named: [test name, test description, stress test, stress, test item, type]
  duration: [test duration, length, read point, readpoint, readout, read out, time, test time, interval, hours/cycles,
             dauer, 試験時間, 测试时间, 试验时间]
  hours: [hours, hrs, test hours]
  cycles: [cycles, cyc, no of cycles, number of cycles]
  lots: ["# lots", "# of lots", no of lots, number of lots, lot count, lot qty, lose, ロット数, 批次数]
  lot: [lot no, lot number, "lot #", lot id, lot code, wafer lot, assembly lot, fab lot, los, ロット, ロット番号, 批号]
  per_lot: [units per lot, units/lot, ss/lot, ss per lot, s/s per lot, sample size per lot, sample size/lot, samples per lot,
            samples/lot, qty/lot, qty per lot, quantity per lot]
  units: [total units, units total, total sample size, total ss, total qty, total tested, total samples, total, sample size, ss, s/s,
          samples, sample qty, qty, quantity, qty tested, units tested, tested, "n", stückzahl, 試料数, サンプル数, 样品数, 数量]
  passed: [passed, pass qty, qty passed, units passed, good, good units]
  failures: [fails, failed, fail, ng, defective, defects, rejects, rej, rejected, "# fails", "# failed", "# of failures", no of failures,
             number of failures, fail qty, qty failed, units failed, total failed, ausfälle, 故障数, 不良数, 失效数]
  result: [result, results, test result, test results, ergebnis, 結果, 试验结果, 结果]
  verdict: [pass/fail, p/f, verdict, judgment, judgement, status, conclusion, result, results, 判定]
  cpk: [cpk]
  date: [end date, completed, completion date, date completed, finish date, finished, date out, datum, 終了日, 完成日期]
  started: [start date, date started, date in, 開始日, 开始日期]
  report: [report no, report number, "report #", report id]
  bias: [bias]
  pressure: [pressure]
  preconditioned: [preconditioning, precon, with precon]
  note: [notes, remark, remarks, comment, comments, bemerkung, 備考, 备注]
# These have the synonyms of tables.yaml.
headers_of_any_table: [temperature, ambient, junction_temperature, humidity, voltage]

# Columns of a lab's own table that bear on no verdict. Any other that is not read is a warning.
beside_the_point:
  all: ["#", "no", "nr", item no, test no, method, test method, standard, test standard, spec, test spec, specification, reference,
        group, test group, operator, engineer, lab, chamber, equipment, 規格, 試験方法]

# The parts of a header such as "Fails / SS". The first role that has one of a part's words is its role.
roles:
  failed: [fail, fails, failed, failure, failures, f, rej, reject, rejects, rejected, r, defects, ng, 故障数, 不良数, 失效数]
  passed: [pass, passed, passes, p, good, acc, accepted]
  lots: [lots, lot]
  tested: [ss, s, "n", sample, samples, size, qty, quantity, tested, total, t, units, 試料数, 样品数]

verdicts:
  pass: [pass, passed, passes, p, ok, bestanden, 合格, 通过]
  fail: [fail, failed, fails, f, ng, nok, nicht bestanden, 不合格, 失败]

# The highest operating supply, and the attribute that holds it.
highest_supply: {attribute: supply.max, pattern: 'v(?:cc|dd|in|s|op)?[ _(]*max\)?|max(?:imum|\.)? ?(?:v(?:cc|dd|in)|supply)'}

# Usual names of tests. Each stands for whichever test has the short name, as its own or as an alias.
tests:
  HTOL: [high temperature operating life, high temp operating life, operating life, life test, dynamic life test,
         高温動作寿命試験, 高温動作, 高温工作寿命]
  LTOL: [low temperature operating life, low temp operating life]
  ELFR: [early life failure rate, early failure rate, EFR]
  HTSL: [high temperature storage life, high temperature storage, high temp storage, high temp storage life,
         high temp storage bake, high temperature storage bake, HTS, 高温保存試験, 高温保存, 高温存储]
  THB: [temperature humidity bias, temperature and humidity bias, biased temperature and humidity, 高温高湿バイアス試験]
  HAST: [biased HAST, bHAST, highly accelerated stress test, biased highly accelerated stress test]
  UHAST: [unbiased HAST, unbiased highly accelerated stress test, UHST]
  AC: [autoclave, pressure cooker, pressure cooker test, pressure pot, PCT]
  TC: [temperature cycle, temperature cycles, temperature cycling, temp cycle, temp cycling, thermal cycling, TCT, TMCL, T/C,
       温度サイクル試験, 温度サイクル, 温度循环]
  PTC: [power temperature cycle, power temperature cycling, power and temperature cycling]
  PC: [preconditioning, precondition, precon, precond, MSL preconditioning]
  HBM: [ESD HBM, HBM ESD, human body model, ESD human body model]
  CDM: [ESD CDM, CDM ESD, charged device model, ESD charged device model]
  LU: [latch-up]
  WBP: [wire bond pull, bond pull, wire pull]
  WBS: [wire bond shear, bond shear, ball bond shear]
  SD: [solderability]
  ED: [electrical distributions, electrical distribution, electrical characterization]
  HTRB: [high temperature reverse bias]
  HTGB: [high temperature gate bias]
  H3TRB: [high humidity high temperature reverse bias]
  IOL: [intermittent operating life, intermittent operational life]

# When a calculation deserves a warning, and what is presumed of a result. These hold with or without a pack, and a
# project may override them.
checks:
  source: The thresholds are qualplan's own choices, and no standard's
  largest_acceleration: 1e5
  largest_acceleration_on_structures: 1e12
  humidity_disagreement: 10
  slowest_cycle_rate: 24 /day
  furthest_result_date: 1 year
  room_temperature: [20 °C, 30 °C]
  room_tolerance: 5 K
  humidity_models:
    - {model: reich-hakim, ea: 1.19 eV, source: &hallberg "Hallberg, Acceleration factors for temperature-humidity testing (1979)"}
    - {model: lawson, ea: 0.8 eV, b: 2.694169e-4, source: *hallberg}
  # Differences that nobody would accept, so that `qualplan review` does not suggest them. They change no plan.
  never_similar_across: [process.family, process.fab, die.name, package.type, package.hermetic, package.cavity, grade, discrete.kind]
  largest_similar_ratio: 1.5
  most_missing_members: 3

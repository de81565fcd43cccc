# The same part after its tests (the results are made up). Try: qualplan report qualified.yaml
format: 1
title: Body controller BC400, AEC-Q100 grade 1
document: {number: QR-201, revision: A, date: 2025-07-15, reason: Qualification complete}
rules: [family.yaml]
results: [{file: results.csv}]

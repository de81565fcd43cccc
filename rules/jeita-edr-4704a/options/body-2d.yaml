pack:
  name: jeita-edr-4704a/body-2d
  title: Body size in two dimensions, so that thickness does not split a package group
  source: JEITA EDR-4704A, 4.5.3 d
groupings:
  package: {within: null, note: "Ball count, pitch and thickness do not matter at this level."}

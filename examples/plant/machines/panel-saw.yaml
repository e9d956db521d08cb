# Cuts the plywood for mould crates.
id: panel-saw
kind: sheets
stages: 3
kerf: 4
trim: 10
secondsPerStock: 90
secondsPerPiece: 15

# Cuts sheets into rectangles, edge to edge.
id: panel-saw
kind: sheets
cuts: guillotine
stages: 3
firstCut: any
kerf: 4
trim: 10
secondsPerStock: 90
secondsPerPiece: 15

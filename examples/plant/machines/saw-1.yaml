# Cuts the steel tube for tyre racks.
id: saw-1
kind: bars
kerf: 3.2
trim: 10
maxPieces: 20
minReturnLength: 600
secondsPerStock: 40
secondsPerPiece: 12

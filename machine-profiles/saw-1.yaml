# Cuts bars and profiles to length.
id: saw-1
kind: bars
kerf: 3.2
trim: 10
maxPieces: 20
secondsPerStock: 40
secondsPerPiece: 12

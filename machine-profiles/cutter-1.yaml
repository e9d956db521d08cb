# Cuts jumbo rolls to length. A limit that is left out does not apply. Lengths are in the plant's unit.
id: cutter-1
kind: jumbos
# materials: [ply-a, ply-b]   # all that it may cut; left out, it cuts every material
kerf: 0                       # lost between two pieces
trim: 0                       # lost at each end
maxPieces: 60                 # from one jumbo
availableSeconds: 28800       # for one plan
secondsPerStock: 300
secondsPerPiece: 4

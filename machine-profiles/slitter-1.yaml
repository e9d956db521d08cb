# Cuts coils into sections, sections into slits, and slits into pieces.
id: slitter-1
kind: sections
maxWidth: 2100
trim: 0
maxSlits: 8
maxSections: 6
maxSectionLength: 40000
maxOrdersPerSection: 2
setupLength: 1500
setupCost: 500000
availableSeconds: 28800
secondsPerStock: 600
secondsPerSection: 240
secondsPerPiece: 1

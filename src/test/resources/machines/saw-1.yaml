{id: saw-1, kind: bars, kerf: 3, secondsPerStock: 60}

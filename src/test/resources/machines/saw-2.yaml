{id: saw-2, kind: bars, kerf: 3, secondsPerStock: 60}

{id: cutter, kind: jumbos, secondsPerStock: 60}

{id: panel-saw, kind: sheets, kerf: 4, stages: 3}

{id: slitter, kind: sections, maxSections: 1, maxSectionLength: 21000, setupLength: 500}

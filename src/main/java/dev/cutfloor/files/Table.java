package dev.cutfloor.files;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a CSV file or of one worksheet, without those that are empty. */
record Table(String name, List<Row> rows) {

    /** {@code number} is the row's as a spreadsheet or an editor shows it. */
    record Row(long number, List<Cell> cells) {

        Cell cell(int column) {
            return column < cells.size() ? cells.get(column) : Cell.of("");
        }

        boolean isEmpty() {
            return cells.stream().allMatch(cell -> cell.text().isEmpty());
        }
    }

    /** A worksheet knows which cells are numbers, and what date each such number would be. */
    record Cell(
            String text,
            @Nullable BigDecimal number,
            @Nullable LocalDateTime asDate) {

        static Cell of(String text) {
            return new Cell(text.replaceAll("^[\\h\\v]+|[\\h\\v]+$", ""), null, null);
        }
    }

    Table {
        rows = rows.stream().filter(row -> !row.isEmpty()).toList();
    }
}

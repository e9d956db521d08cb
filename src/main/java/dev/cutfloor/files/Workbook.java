package dev.cutfloor.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads the visible worksheets of an xlsx file. A formula counts as the value that was saved with it. */
final class Workbook {

    /** A spreadsheet shows 15 digits; what it stores beyond them is the noise of binary fractions. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final BigDecimal FIRST_DATE = BigDecimal.valueOf(20_000);
    private static final BigDecimal LAST_DATE = BigDecimal.valueOf(100_000);

    private Workbook() {}

    static List<Table> read(String name, byte[] bytes) {
        try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(bytes))) {
            List<Table> tables = new ArrayList<>();
            for (Sheet sheet : workbook.getSheets().toList()) {
                if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                    tables.add(new Table(
                            name + ", sheet \"" + sheet.getName() + "\"",
                            sheet.read().stream().map(Workbook::row).toList()));
                }
            }
            return tables.stream().filter(table -> !table.rows().isEmpty()).toList();
        } catch (IOException | RuntimeException e) {
            throw new InputException(name + ": is no xlsx workbook that can be read: " + e.getMessage(), e);
        }
    }

    private static Table.Row row(Row row) {
        return new Table.Row(row.getRowNum(), row.stream().map(Workbook::cell).toList());
    }

    private static Table.Cell cell(@Nullable Cell cell) {
        if (cell == null) {
            return Table.Cell.of("");
        }
        if (cell.getValue() instanceof BigDecimal stored) {
            BigDecimal number = stored.round(SHOWN).stripTrailingZeros();
            boolean plausibleDate = number.compareTo(FIRST_DATE) > 0 && number.compareTo(LAST_DATE) < 0;
            String text = Math.abs(number.scale()) > SHOWN.getPrecision() ? number.toString() : number.toPlainString();
            return new Table.Cell(text, number, plausibleDate ? cell.asDate() : null);
        }
        if (cell.getValue() == null && cell.getFormula() != null) {
            return Table.Cell.of("=" + cell.getFormula());
        }
        return Table.Cell.of(cell.getText());
    }
}

package io.beamwatch.acquisition.exchange.importer.grid;

import io.beamwatch.config.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;

/** An XLSX workbook as a grid. A formula counts as the value that was saved with it. */
record Workbook(Path file, long rowCount) implements Grid {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^]]{3,}]|General");
    private static final Pattern STORED_NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
    private static final int DAYS_TO_1970 = 25_569;

    static Workbook open(Path file) throws IOException {
        return new Workbook(file, WorkbookSizeLimit.checkAndCountRows(file));
    }

    @Override
    public String format() {
        return "XLSX";
    }

    @Override
    public String details() {
        return "workbook";
    }

    @Override
    public void read(LayoutHints hints, Consumer<String> sheets, Consumer<GridRow> rows, DoubleConsumer progress)
            throws IOException {
        GridRow row = new GridRow(hints);
        Map<String, CellKind> formats = new HashMap<>();
        long count = 0;
        try (ReadableWorkbook book =
                parsed(() -> new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true)))) {
            for (Sheet sheet : book.getSheets().toList()) {
                sheets.accept(Objects.toString(sheet.getName(), ""));
                try (var stream = parsed(sheet::openStream)) {
                    var stored = stream.iterator();
                    while (parsed(stored::hasNext)) {
                        fill(row, parsed(stored::next), formats);
                        rows.accept(row);
                        progress.accept(++count / (double) Math.max(count, rowCount));
                    }
                }
            }
        }
    }

    private static void fill(GridRow row, org.dhatim.fastexcel.reader.Row stored, Map<String, CellKind> formats) {
        List<String> texts = stored.stream()
                .map(cell -> cell == null ? "" : Objects.toString(cell.getRawValue(), ""))
                .toList();
        row.begin(stored.getRowNum(), String.join("\t", texts).toCharArray());
        int from = 0;
        for (int i = 0; i < texts.size(); i++) {
            var cell = stored.getCell(i);
            String text = texts.get(i);
            int to = from + text.length();
            if (to > RowSplitter.LONGEST) {
                throw new UnreadableLineException(
                        row.line(), "is longer than " + RowSplitter.LONGEST + " characters, the limit for a row");
            } else if (STORED_NUMBER.matcher(text).matches() && cell.getType() != CellType.STRING) {
                double value = Double.parseDouble(text);
                CellKind kind =
                        formats.computeIfAbsent(Objects.toString(cell.getDataFormatString(), ""), Workbook::shown);
                if (kind.isNumber()) {
                    row.add(from, to, value == Math.rint(value) ? CellKind.WHOLE : CellKind.POINT, value);
                } else {
                    double seconds = Math.rint((value > 366 ? value - DAYS_TO_1970 : value) * 86_400e3) / 1e3;
                    row.add(from, to, value == Math.rint(value) ? kind : CellKind.CLOCK, seconds);
                }
            } else {
                row.add(from, to);
            }
            from = to + 1;
        }
    }

    /** What a number format makes of a number. */
    private static CellKind shown(String format) {
        String codes = LITERALS.matcher(format).replaceAll("").toLowerCase(Locale.ROOT);
        return codes.matches(".*[hs].*") ? CellKind.CLOCK : codes.matches(".*[dy].*") ? CellKind.DATE : CellKind.POINT;
    }

    /** The library reports damage with whatever exception it runs into. */
    private <T> T parsed(Callable<T> step) {
        try {
            return step.call();
        } catch (Exception e) {
            throw new InputException(file + ": is not a valid XLSX workbook: open it and save it again, or as CSV", e);
        }
    }
}

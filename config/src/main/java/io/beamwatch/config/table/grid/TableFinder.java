package io.beamwatch.config.table.grid;

import io.beamwatch.config.Finding;
import io.beamwatch.config.InputException;
import io.beamwatch.config.Remedy;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Sorts a stream of rows into tables, looking only a few rows ahead.
 *
 * <p>Rows that do not go on with the current table wait. Those at the end that look alike are a run. A run becomes rows
 * of a table when it is long, or when it ends and has a header above it or fits the current table. The others are
 * titles, settings and headers.
 */
final class TableFinder {
    private static final int LONG_RUN = 12;

    /** Settings start with words too, so such a run must be longer to pass for a table. */
    private static final int LONG_LABELLED_RUN = 64;

    private static final int MOST_WAITING = 160;
    private static final int MOST_TABLES = 1000;
    private static final int MOST_COLUMNS = 50_000;
    private static final int MOST_OTHER_LINES = 20_000;
    private static final int SIGNATURE_LINES = 8;

    private record Run(RowPattern pattern, List<GridRow> above, List<GridRow> rows, String sheet) {}

    private final LayoutHints hints;
    private final BiConsumer<FoundTable, GridRow> listener;
    private final List<FoundTable> tables = new ArrayList<>();
    private final List<GridRow> head = new ArrayList<>();
    private List<GridRow> waiting = new ArrayList<>();
    private LoggerProgram program = LoggerProgram.UNKNOWN;
    private String sheet = "";
    private int otherLines;
    private @Nullable FoundTable current;
    private @Nullable Run run;

    /** The longest run that was turned down: it is the table of a file that has no other. */
    private @Nullable Run fallback;

    /** The listener is called for each row that goes into a table. */
    TableFinder(LayoutHints hints, BiConsumer<FoundTable, GridRow> listener) {
        this.hints = hints;
        this.listener = listener;
    }

    LoggerProgram program() {
        return program;
    }

    void beginSheet(String name) {
        endSheet();
        sheet = name;
    }

    void accept(GridRow row) {
        if (row.width() == 0) {
            return;
        } else if (current != null && run == null && waiting.isEmpty() && current.continuesWith(row)) {
            add(current, row);
            return;
        }
        GridRow kept = row.copy();
        if (head.size() < SIGNATURE_LINES) {
            head.add(kept);
            program = LoggerProgram.of(head);
        }
        if (run != null && !extendsRun(run, kept)) {
            endRun(run);
        }
        if (run == null && !kept.hasValue()) {
            keepWaiting(kept);
            return;
        } else if (run == null) {
            run = beginRun(kept);
        }
        run.rows.add(kept);
        run.pattern.add(kept);
        if (run.rows.size() >= (run.pattern.isLabelled() ? LONG_LABELLED_RUN : LONG_RUN)) {
            commit(run, header(run));
        }
    }

    List<FoundTable> finish() {
        endSheet();
        if (fallback != null && tables.stream().noneMatch(FoundTable::hasNumbers)) {
            sheet = fallback.sheet;
            commit(fallback, header(fallback));
        }
        return tables;
    }

    private boolean extendsRun(Run run, GridRow row) {
        boolean adjacent = row.line() == run.rows.get(run.rows.size() - 1).line() + 1;
        GridRow first = run.rows.get(0);
        if (run.rows.size() == 1 && first.couldName(row) && (current == null || first.isMostlyWords())) {
            return false;
        } else if (run.pattern.isLabelled() && run.rows.get(run.rows.size() - 1).marginOver(row) > 0) {
            return false;
        }
        return adjacent
                ? run.pattern.admits(row) || run.pattern.admitsWithWord(row) || isRemarked(run, row)
                : run.pattern.resumesWith(row);
    }

    /** Whether a row belongs to a run, and has a remark in a column that the run leaves empty. */
    private boolean isRemarked(Run candidate, GridRow row) {
        return candidate.pattern.admitsWithRemark(row)
                && header(candidate)
                        .filter(header -> header.allowsRemark(row.lead()))
                        .isPresent();
    }

    /** First rows with a remark, or with a word such as "Start", have been taken for settings, and are taken back. */
    private Run beginRun(GridRow row) {
        int margin = margin(row);
        Run begun = new Run(new RowPattern(row, margin), waiting, new ArrayList<>(), sheet);
        for (int last = waiting.size() - 1; last > 0; last--) {
            GridRow above = waiting.get(last);
            Run wider = new Run(begun.pattern, waiting.subList(0, last), begun.rows, sheet);
            boolean staged = RowLabels.has(above, RowLabels.STAGE)
                    && !RowLabels.has(above, RowLabels.EXTREME)
                    && above.width() == row.width()
                    && !above.isMostlyWords()
                    && begun.pattern.admitsWithWord(above)
                    && header(wider).isPresent();
            if (above.line() != row.line() - 1 - begun.rows.size()
                    || !(staged || (!above.couldName(row) && isRemarked(wider, above)))) {
                break;
            }
            begun.rows.add(0, waiting.remove(last));
        }
        return begun;
    }

    /** How many columns of notes stand at the left of a first row. Columns that have a name but no unit are none. */
    private int margin(GridRow row) {
        int last = waiting.size() - 1;
        int margin = last < 0 ? 0 : waiting.get(last).marginOver(row);
        boolean named = margin > 0
                && last > 0
                && waiting.get(last - 1).cell(margin - 1) == CellKind.TEXT
                && waiting.get(last - 1).cell(margin) == CellKind.TEXT;
        return named ? 0 : margin;
    }

    private void endSheet() {
        if (run != null) {
            endRun(run);
        }
        waiting.forEach(this::leaveOut);
        waiting = new ArrayList<>();
        current = null;
        otherLines = 0;
    }

    private void endRun(Run ended) {
        run = null;
        boolean inCatmanHeader = program == LoggerProgram.CATMAN && tables.isEmpty();
        boolean names = ended.rows.size() == 1 && ended.rows.get(0).isMostlyWords();
        if (!ended.pattern.isLabelled() && !inCatmanHeader && !names) {
            Optional<TableHeader> header = header(ended);
            if (header.isPresent() || continuesCurrent(ended)) {
                commit(ended, header);
                return;
            }
        } else if (continuesCurrent(ended)) {
            commit(ended, header(ended));
            return;
        }
        if (tables.isEmpty() && (fallback == null || weight(ended) >= weight(fallback))) {
            fallback = new Run(ended.pattern, List.copyOf(ended.above), ended.rows, sheet);
        }
        ended.rows.forEach(this::keepWaiting);
    }

    private static int weight(Run run) {
        return run.rows.size() * run.pattern.core().cardinality();
    }

    private boolean continuesCurrent(Run candidate) {
        FoundTable table = current;
        return table != null && candidate.rows.stream().anyMatch(table::continuesWith);
    }

    private void keepWaiting(GridRow row) {
        if (++otherLines > MOST_OTHER_LINES) {
            throw InputException.onLine(
                    row.line(),
                    Finding.of("no table of numbers in the " + MOST_OTHER_LINES
                            + " lines up to here, which is the limit"));
        }
        waiting.add(row);
        if (waiting.size() > MOST_WAITING) {
            leaveOut(waiting.remove(0));
        }
    }

    private void leaveOut(GridRow row) {
        if (current != null) {
            current.leftOut.add(row);
        }
    }

    private Optional<TableHeader> header(Run candidate) {
        return program.header(candidate.above).or(() -> TableHeader.find(candidate.above, candidate.pattern));
    }

    private void commit(Run candidate, Optional<TableHeader> header) {
        boolean goesOn = header.isEmpty() && continuesCurrent(candidate);
        List<GridRow> rows = candidate.rows.subList(
                header.map(found -> SettingRows.count(found, candidate.rows)).orElse(0), candidate.rows.size());
        FoundTable table =
                goesOn ? Objects.requireNonNull(current) : tableFor(candidate, rows, header.orElse(TableHeader.NONE));
        for (GridRow row : candidate.above) {
            boolean justAbove = row.line() == candidate.rows.get(0).line() - 1 && row.hasMeasure();
            boolean alike = row.cell(row.lead()).isNumber() || (row.hasMeasure() && candidate.pattern.resumesWith(row));
            boolean belowHeader = row.line() > header.orElse(TableHeader.NONE).lastLine() && row.hasValue();
            if (goesOn || ((justAbove || alike || belowHeader) && !row.isMostlyWords())) {
                table.leftOut.add(row);
            }
        }
        candidate.rows.subList(0, candidate.rows.size() - rows.size()).forEach(table.leftOut::add);
        rows.forEach(row -> add(table, row));
        current = table;
        run = null;
        waiting = new ArrayList<>();
        otherLines = 0;
    }

    private FoundTable tableFor(Run candidate, List<GridRow> rows, TableHeader header) {
        GridRow first = rows.get(0);
        for (int i = tables.size() - 1; i >= 0 && header.width() > 0; i--) {
            FoundTable earlier = tables.get(i);
            if (earlier.header.headings().equals(header.headings())) {
                if (!hints.join() && !program.repeatsHeader() && earlier.isRestartedBy(first, sheet)) {
                    break;
                }
                earlier.countRepeatedHeader();
                return earlier;
            }
        }
        int width = Math.max(header.width(), candidate.pattern.width());
        if (tables.size() == MOST_TABLES
                || width + tables.stream().mapToInt(FoundTable::width).sum() > MOST_COLUMNS) {
            throw InputException.onLine(
                    first.line(),
                    Finding.of(
                            "more than "
                                    + (tables.size() == MOST_TABLES
                                            ? MOST_TABLES + " tables"
                                            : MOST_COLUMNS + " columns in all tables")
                                    + ", which is the limit",
                            Remedy.JOIN_TABLES));
        }
        Preamble preamble = new Preamble(candidate.above);
        List<GridRow> titles = head.stream()
                .filter(row -> tables.isEmpty()
                        ? row.line() < first.line()
                        : !row.cell(0).isValue())
                .toList();
        Optional<String> date = preamble.date().or(() -> new Preamble(titles).date());
        tables.add(new FoundTable(
                tables.size(), sheet, header.every(preamble.intervals(width)), candidate.pattern, rows, date));
        return tables.get(tables.size() - 1);
    }

    private void add(FoundTable table, GridRow row) {
        if (table.add(row)) {
            listener.accept(table, row);
        }
    }
}

package io.beamwatch.acquisition.exchange.importer.grid;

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
    private static final int MOST_OTHER_LINES = 20_000;
    private static final int SIGNED_LINES = 8;

    private record Run(RowPattern shape, List<GridRow> above, List<GridRow> rows, String sheet) {}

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
    private @Nullable Run reserve;

    /** The listener is told each row that goes into a table. */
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
        if (head.size() < SIGNED_LINES) {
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
        run.shape.add(kept);
        if (run.rows.size() >= (run.shape.isLabelled() ? LONG_LABELLED_RUN : LONG_RUN)) {
            commit(run, header(run));
        }
    }

    List<FoundTable> finish() {
        endSheet();
        if (reserve != null && tables.stream().noneMatch(FoundTable::hasNumbers)) {
            sheet = reserve.sheet;
            commit(reserve, header(reserve));
        }
        return tables;
    }

    private boolean extendsRun(Run run, GridRow row) {
        boolean adjacent = row.line() == run.rows.get(run.rows.size() - 1).line() + 1;
        GridRow first = run.rows.get(0);
        if (run.rows.size() == 1 && first.couldName(row) && (current == null || first.isMostlyWords())) {
            return false;
        }
        return adjacent ? run.shape.admits(row) || isRemarked(run, row) : run.shape.resumesWith(row);
    }

    /** Whether a row belongs to a run, and has a remark in a named column that the run leaves empty. */
    private boolean isRemarked(Run some, GridRow row) {
        return some.shape.admitsWithRemark(row)
                && header(some)
                        .filter(header -> !header.isPlaceholder(row.lead()))
                        .isPresent();
    }

    /** A first row with a remark has been taken for a setting, and is taken back. */
    private Run beginRun(GridRow row) {
        Run begun = new Run(new RowPattern(row), waiting, new ArrayList<>(), sheet);
        int last = waiting.size() - 1;
        if (last > 0
                && waiting.get(last).line() == row.line() - 1
                && !waiting.get(last).couldName(row)) {
            Run wider = new Run(begun.shape, waiting.subList(0, last), begun.rows, sheet);
            if (isRemarked(wider, waiting.get(last))) {
                begun.rows.add(waiting.remove(last));
            }
        }
        return begun;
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
        if (!ended.shape.isLabelled() && !inCatmanHeader && !names) {
            Optional<TableHeader> header = header(ended);
            if (header.isPresent() || continuesCurrent(ended)) {
                commit(ended, header);
                return;
            }
        } else if (continuesCurrent(ended)) {
            commit(ended, header(ended));
            return;
        }
        if (tables.isEmpty() && (reserve == null || weight(ended) >= weight(reserve))) {
            reserve = new Run(ended.shape, List.copyOf(ended.above), ended.rows, sheet);
        }
        ended.rows.forEach(this::keepWaiting);
    }

    private static int weight(Run run) {
        return run.rows.size() * run.shape.core().cardinality();
    }

    private boolean continuesCurrent(Run some) {
        FoundTable table = current;
        return table != null && some.rows.stream().anyMatch(table::continuesWith);
    }

    private void keepWaiting(GridRow row) {
        if (++otherLines > MOST_OTHER_LINES) {
            throw new UnreadableLineException(
                    row.line(),
                    "no table of numbers in the " + MOST_OTHER_LINES + " lines up to here, which is the limit");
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

    private Optional<TableHeader> header(Run some) {
        return program.header(some.above).or(() -> TableHeader.find(some.above, some.shape));
    }

    private void commit(Run some, Optional<TableHeader> header) {
        boolean goesOn = header.isEmpty() && continuesCurrent(some);
        FoundTable table = goesOn ? Objects.requireNonNull(current) : tableFor(some, header.orElse(TableHeader.NONE));
        for (GridRow row : some.above) {
            boolean justAbove = row.line() == some.rows.get(0).line() - 1 && row.hasMeasure();
            boolean alike = row.cell(row.lead()).isNumber() || (row.hasMeasure() && some.shape.resumesWith(row));
            if (goesOn || ((justAbove || alike) && !row.isMostlyWords())) {
                table.leftOut.add(row);
            }
        }
        some.rows.forEach(row -> add(table, row));
        current = table;
        run = null;
        waiting = new ArrayList<>();
        otherLines = 0;
    }

    private FoundTable tableFor(Run some, TableHeader header) {
        GridRow first = some.rows.get(0);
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
        if (tables.size() == MOST_TABLES) {
            throw new UnreadableLineException(
                    first.line(),
                    "more than " + MOST_TABLES
                            + " tables, which is the limit: if they have the same columns, give --join");
        }
        tables.add(new FoundTable(tables.size(), sheet, header, some.shape, some.rows));
        return tables.get(tables.size() - 1);
    }

    private void add(FoundTable table, GridRow row) {
        table.add(row);
        listener.accept(table, row);
    }
}

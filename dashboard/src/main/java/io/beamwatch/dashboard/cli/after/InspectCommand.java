package io.beamwatch.dashboard.cli.after;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.beamwatch.acquisition.exchange.importer.ImportProposal;
import io.beamwatch.acquisition.exchange.importer.LoggerFile;
import io.beamwatch.acquisition.exchange.importer.table.Column;
import io.beamwatch.acquisition.exchange.importer.table.DataTable;
import io.beamwatch.config.InputException;
import io.beamwatch.dashboard.cli.terminal.Arguments;
import io.beamwatch.dashboard.report.TextTable;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Shows what a logger's file holds, with its numbers as written. */
@Command(name = "inspect", description = "Shows what a logger's file holds.")
public final class InspectCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "Delimited text, an XLSX workbook or TDMS.")
    private Path file;

    @Option(names = "--json", description = "Print the numeric columns as JSON.")
    private boolean json;

    @Option(names = "--propose", description = "Print a test file that imports it.")
    private boolean propose;

    @Mixin
    private LoggerOptions options;

    @Override
    public void run() {
        if (json && propose) {
            throw new InputException("Give --json or --propose, not both");
        }
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        LoggerFile found = options.survey(file, err);
        if (json) {
            out.println(json(found));
        } else if (propose) {
            out.print(ImportProposal.of(Arguments.stem(file), found.table()));
        } else {
            print(found, out);
        }
        out.flush();
        found.table().warnings().forEach(warning -> err.println("Warning: " + warning));
    }

    private static ObjectNode json(LoggerFile found) {
        ObjectNode result = JsonNodeFactory.instance
                .objectNode()
                .put("format", found.contents().format())
                .put("rows", found.table().rows());
        ArrayNode columns = result.putArray("columns");
        for (Column column : found.table().numeric()) {
            columns.addObject()
                    .put("name", column.name())
                    .put("unit", column.unit())
                    .put("count", column.count())
                    .put("min", column.count() == 0 ? null : Double.valueOf(column.min()))
                    .put("max", column.count() == 0 ? null : Double.valueOf(column.max()))
                    .put("position", column.position());
        }
        result.put("table", found.number())
                .put("tables", found.contents().tables().size());
        return result;
    }

    private static void print(LoggerFile found, PrintWriter out) {
        DataTable table = found.table();
        out.println(found.contents().format() + " (" + found.contents().details() + ")");
        out.println(table.size() + ", " + table.place());
        out.println();
        TextTable list = new TextTable("rllrrr").row("#", "Name", "Unit", "Values", "Min", "Max");
        table.columns().forEach(column -> list.row(cells(column)));
        list.lines(2).forEach(out::println);
    }

    private static List<String> cells(Column column) {
        boolean ranged = column.isNumeric() && column.count() > 0;
        return List.of(
                String.valueOf(column.position()),
                column.name(),
                column.isNumeric() ? column.unit() : column.isClock() ? "(clock)" : "(no numbers)",
                column.kind() == Column.Kind.TEXT ? "" : String.valueOf(column.count()),
                ranged ? number(column.min()) : "",
                ranged ? number(column.max()) : "");
    }

    private static String number(double value) {
        BigDecimal number = BigDecimal.valueOf(value).stripTrailingZeros();
        return Math.abs(value) < 1e15 && number.scale() < 20 ? number.toPlainString() : number.toString();
    }
}

package io.beamwatch.dashboard.cli.after;

import io.beamwatch.dashboard.report.Document;
import io.beamwatch.dashboard.report.XlsxWorkbook;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where {@code report} and {@code compare} write their figures and tables. */
final class FiguresOption {
    @Option(
            names = "--figures",
            paramLabel = "DIR",
            description = "Also write each figure there as SVG, PDF, PNG and CSV, and each table as CSV.")
    private @Nullable Path folder;

    @Option(
            names = "--xlsx",
            paramLabel = "FILE",
            description = "Also write the tables and the numbers of each figure as one workbook.")
    private @Nullable Path workbook;

    boolean isGiven() {
        return folder != null || workbook != null;
    }

    /** Writes them if they were asked for, and says so. */
    void write(Document document, String stem, PrintWriter out) {
        if (folder != null) {
            out.println("Wrote " + document.writeFigures(folder, stem) + " files of figures and tables into " + folder);
        }
        if (workbook != null) {
            Path file = Files.isDirectory(workbook) ? workbook.resolve(stem + ".xlsx") : workbook;
            new XlsxWorkbook(document).write(file);
            out.println("Wrote " + file);
        }
    }
}

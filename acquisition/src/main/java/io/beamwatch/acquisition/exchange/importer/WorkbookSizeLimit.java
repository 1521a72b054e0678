package io.beamwatch.acquisition.exchange.importer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamwatch.config.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * Unpacks a workbook without keeping it, to refuse one that would exhaust memory or time. Declared sizes can be false.
 */
final class WorkbookSizeLimit {
    private static final int MOST_TIMES_LARGER = 100;

    /** Texts and styles are held in memory, while sheets stream. */
    private static final long MOST_HELD = 64 << 20;

    private static final int LONGEST_ROW = 4 << 20;
    private static final int ROW = ByteBuffer.wrap("row>".getBytes(UTF_8)).getInt();
    private static final int REFERENCE =
            ByteBuffer.wrap(" r=\"".getBytes(UTF_8)).getInt();

    private long allowance;
    private long rows;

    private WorkbookSizeLimit(Path file) throws IOException {

        allowance = (8 << 20) + MOST_TIMES_LARGER * Files.size(file);
    }

    /** Gives about the number of rows on all sheets. */
    static long checkAndCountRows(Path file) throws IOException {
        WorkbookSizeLimit size = new WorkbookSizeLimit(file);
        try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1)) {
            if (zip.stream().noneMatch(entry -> entry.getName().matches("(?i).*workbook[^/]*\\.xml"))) {
                throw new InputException(
                        "is a zip archive, but no XLSX workbook: unpack it, or save it as XLSX or CSV");
            }
            for (ZipEntry entry : zip.stream().toList()) {
                try (InputStream in = zip.getInputStream(entry)) {
                    size.unpack(in, entry.getName());
                }
            }
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw new InputException("is a workbook that is damaged or cut short: copy or save it again", e);
        }
        return size.rows;
    }

    private void unpack(InputStream in, String name) throws IOException {
        boolean sheet = name.matches("(?i).*sheets/[^/]*\\.xml");
        boolean held = name.matches("(?i).*(strings|styles|workbook|types)[^/]*");
        byte[] buffer = new byte[1 << 16];
        long sinceRow = 0;
        int recent = 0;
        int letters = -1;
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            allowance -= read;
            sinceRow += read;
            for (int i = 0; sheet && i < read; i++) {
                letters = recent == REFERENCE ? 0 : letters;
                letters = letters >= 0 && buffer[i] >= 'A' ? letters + 1 : -1;
                recent = recent << 8 | (buffer[i] & 0xFF);
                if (recent == ROW) {
                    rows++;
                    sinceRow = 0;
                }
                refuseIf(letters > 3, "has a cell beyond the last column of a sheet");
            }
            refuseIf(
                    allowance < 0, "unpacks to more than " + MOST_TIMES_LARGER + " times its size, which is the limit");
            refuseIf(sheet && sinceRow > LONGEST_ROW, "has a row of more than 4 MB, which is the limit");
            refuseIf(
                    held && !sheet && sinceRow > MOST_HELD,
                    "has more than 64 MB of texts or styles, which is the limit");
        }
    }

    private void refuseIf(boolean past, String problem) {
        if (past) {
            throw new InputException(problem + ": save the sheet as CSV");
        }
    }
}

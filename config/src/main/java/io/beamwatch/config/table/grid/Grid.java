package io.beamwatch.config.table.grid;

import io.beamwatch.config.Finding;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** A file of rows and cells, on one sheet or several. */
public interface Grid {
    int MAX_LINE_LENGTH = 131_072;

    /** The kind of file, for when no logger's signature is found in it. */
    String format();

    /** A description of how the file is read, such as its encoding. */
    String details();

    /** A warning, if this text from the file may have been decoded with the wrong encoding. */
    default Optional<Finding> encodingWarning(String words) {
        return Optional.empty();
    }

    /** Streams every row, after the name of its sheet. Text is one sheet without a name. */
    void read(LayoutHints hints, Consumer<String> sheets, Consumer<GridRow> rows, DoubleConsumer progress)
            throws IOException;
}

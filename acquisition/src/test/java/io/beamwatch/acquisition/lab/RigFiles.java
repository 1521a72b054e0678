package io.beamwatch.acquisition.lab;

import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.IntStream;

/** Test files for trying instruments. */
public final class RigFiles {
    private RigFiles() {}

    /** A test with one source, {@code daq}, and these channels. */
    public static TestFile of(String source, String... channels) {
        return read("beamwatch: 1\nname: trial\nsources:\n  daq: {" + source + "}\nchannels:\n  "
                + String.join("\n  ", channels));
    }

    /** A test whose serial source has this format and more, and a plain channel for each field. */
    public static TestFile reading(String format, String... fields) {
        return over("type: serial, port: COM1", format, fields);
    }

    public static TestFile over(String link, String format, String... fields) {
        return of(
                link + ", format: " + format,
                IntStream.range(0, fields.length)
                        .mapToObj(i -> "c" + i + ": {source: daq, field: '" + fields[i] + "', sensor: other, scale: 1}")
                        .toArray(String[]::new));
    }

    /** A worked example, in which the first of each pair of patterns is replaced by the second. */
    public static TestFile example(String name, String... changes) {
        try {
            String text = Files.readString(Path.of("../config/examples/instruments", name + ".yaml"));
            for (int i = 0; i < changes.length; i += 2) {
                text = text.replaceAll(changes[i], Matcher.quoteReplacement(changes[i + 1]));
            }
            return read(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static TestFile read(String text) {
        return TestFileReader.read("trial.yaml", text, Map.of());
    }
}

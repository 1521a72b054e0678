package io.beamwatch.config;

import java.util.List;
import java.util.stream.Collectors;

/** Mistakes in what the user gave. The message is written for them, with a line for each: it says where and what. */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Finding> findings;

    public InputException(String message) {
        this(List.of(Finding.of(message)));
    }

    public InputException(String message, Throwable cause) {
        this(message);
        initCause(cause);
    }

    public InputException(String message, Remedy remedy) {
        this(List.of(Finding.of(message, remedy)));
    }

    public InputException(List<Finding> findings) {
        super(findings.stream().map(Finding::message).collect(Collectors.joining("\n")));
        this.findings = List.copyOf(findings);
    }

    /** A mistake on a line of a file. A caller that knows the file's name adds it with {@link #inFile}. */
    public static InputException onLine(long line, Finding mistake) {
        return new InputException(List.of(mistake.at("", (int) Math.min(line, Integer.MAX_VALUE))));
    }

    /** The same mistakes, as found in a file of this name. */
    public InputException inFile(String name) {
        return new InputException(
                findings.stream().map(each -> each.at(name, each.line())).toList());
    }

    public List<Finding> findings() {
        return findings;
    }
}

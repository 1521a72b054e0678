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

    public List<Finding> findings() {
        return findings;
    }
}

package io.beamwatch.config.read;

import io.beamwatch.config.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Everything that is wrong with one file, to be reported at once. */
final class Mistakes {
    private record Mistake(int line, String problem) {}

    private final String file;
    private final List<Mistake> found = new ArrayList<>();

    Mistakes(String file) {
        this.file = file;
    }

    void add(int line, String problem) {
        found.add(new Mistake(line, problem));
    }

    /** Adds a mistake after which reading cannot go on. */
    InputException fatal(int line, String problem) {
        add(line, problem);
        return report();
    }

    /** Forgets those found so far. */
    void clear() {
        found.clear();
    }

    void throwIfAny() {
        if (!found.isEmpty()) {
            throw report();
        }
    }

    private InputException report() {
        return new InputException(found.stream()
                .distinct()
                .sorted(Comparator.comparingInt(Mistake::line))
                .map(mistake -> file + ":" + mistake.line + ": " + mistake.problem)
                .collect(Collectors.joining("\n")));
    }
}

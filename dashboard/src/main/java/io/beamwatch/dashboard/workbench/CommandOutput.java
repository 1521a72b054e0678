package io.beamwatch.dashboard.workbench;

import io.beamwatch.config.InputException;
import java.util.List;

/** What a command printed, and its exit status. */
public record CommandOutput(int status, String out, String err) {
    /** Refuses with the command's own words if it failed. */
    CommandOutput orThrow() {
        if (status != 0) {
            throw new InputException((err.isBlank() ? out : err).strip().replaceAll("(?m)^beamwatch failed: ", ""));
        }
        return this;
    }

    List<String> warnings() {
        return err.lines()
                .filter(line -> line.startsWith("Warning: "))
                .map(line -> line.replaceFirst("Warning: ", ""))
                .toList();
    }
}

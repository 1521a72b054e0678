package io.beamwatch.dashboard.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamwatch.acquisition.journal.RunCaches;
import java.nio.file.Path;
import java.util.Optional;

/** A recording leaves the address of its page in its run, so that a workbench can lead there. */
public final class PageAddress {
    private static final String CACHE = "address";

    private PageAddress() {}

    public static void leave(Path run, String address) {
        RunCaches.put(run, CACHE, "", address.getBytes(UTF_8));
    }

    /** It holds only while the run is being recorded. */
    public static Optional<String> of(Path run) {
        return RunCaches.get(run, CACHE, "")
                .map(address -> new String(address, UTF_8))
                .filter(address -> address.matches("http://[\\w.:\\[\\]-]+/"));
    }
}

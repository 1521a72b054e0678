package io.beamwatch.dashboard.web;

import io.beamwatch.acquisition.journal.RunReader;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** While a run is recorded, a file beside it holds the address of its page, so that a workbench can lead there. */
public final class PageAddress {
    private static final Pattern ADDRESS = Pattern.compile("http://[\\w.:\\[\\]-]+:\\d+/");
    private static final Logger LOG = LoggerFactory.getLogger(PageAddress.class);

    private PageAddress() {}

    /** The address of a page that listens here. */
    static String of(InetAddress address, int port) {
        String host = address instanceof Inet6Address ? "[" + address.getHostAddress() + "]" : address.getHostAddress();
        return "http://" + (address.isAnyLocalAddress() ? hostName() : host) + ":" + port + "/";
    }

    public static String hostName() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException e) {
            return "localhost";
        }
    }

    /** A recording goes on even if the file cannot be written. */
    public static void leave(Path run, String address) {
        try {
            Files.writeString(file(run), address);
        } catch (IOException e) {
            LOG.warn("A workbench cannot lead to the page of {}: {}", run, e.toString());
        }
    }

    public static void remove(Path run) {
        file(run).toFile().delete();
    }

    /** Empty unless the run is being recorded and its page is served. */
    public static Optional<String> of(Path run) {
        try {
            String address = Files.readString(file(run));
            return ADDRESS.matcher(address).matches() && RunReader.isBeingRecorded(run)
                    ? Optional.of(address)
                    : Optional.empty();
        } catch (IOException none) {
            return Optional.empty();
        }
    }

    private static Path file(Path run) {
        return Path.of(run + "-page");
    }
}

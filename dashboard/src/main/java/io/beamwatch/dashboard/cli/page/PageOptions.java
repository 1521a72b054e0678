package io.beamwatch.dashboard.cli.page;

import io.beamwatch.config.InputException;
import io.beamwatch.dashboard.recorder.RecordingSession;
import io.beamwatch.dashboard.web.AccessTokens;
import io.beamwatch.dashboard.web.PageServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the page is served. */
public final class PageOptions {
    private static final int USUAL_PORT = 8080;
    private static final int PORTS_TRIED = 20;

    @Option(names = "--port", paramLabel = "N", description = "The page's port. Default: the first free one from 8080.")
    private @Nullable Integer port;

    @Option(
            names = "--listen",
            paramLabel = "ADDRESS",
            description =
                    "Share the page on this address (0.0.0.0 for all). Every visitor then needs a link with a token.")
    private @Nullable String listen;

    /** The address, once it is known to be free: a taken port is found out before a run is made. */
    public InetSocketAddress address() {
        if (port != null && (port < 0 || port > 65_535)) {
            throw new InputException("--port is " + port + ": ports run from 1 to 65535");
        }
        String host = listen == null ? "127.0.0.1" : listen;
        String problem = "";
        for (int candidate : port != null
                ? new int[] {port}
                : IntStream.range(USUAL_PORT, USUAL_PORT + PORTS_TRIED).toArray()) {
            try (ServerSocket probe = new ServerSocket()) {
                probe.bind(new InetSocketAddress(host, candidate));
                return new InetSocketAddress(host, probe.getLocalPort());
            } catch (IOException e) {
                problem = host + ":" + candidate + " (" + e.getMessage() + ")";
            }
        }
        throw new InputException(
                "The page cannot be served on " + problem + ": choose another with --port or --listen");
    }

    /** A shared page needs a token from every visitor. */
    public Optional<AccessTokens> tokens(String runId) throws IOException {
        return listen == null ? Optional.empty() : Optional.of(AccessTokens.of(runId));
    }

    /** Serves the page of a recording, and announces it. */
    public void serve(RecordingSession session, InetSocketAddress address, boolean open, PrintWriter out)
            throws IOException {
        announce(session.serve(address, tokens(session.recording().id())), open, out);
    }

    /** Prints where the page is. With {@code open}, it is also shown in a browser, if there is one. */
    public void announce(PageServer page, boolean open, PrintWriter out) {
        out.println("The page is at " + page.address());
        if (listen != null) {
            // This output may go to a log, which is no place for a token.
            out.println("It needs a link with a token. To get one: beamwatch links RUN --at " + page.address());
        } else if (open) {
            PageLinks.open(page.address());
        }
    }
}

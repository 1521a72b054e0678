package io.beamwatch.acquisition.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A serial cable: a pseudo-terminal for beamwatch, whose other end is this object. Needs socat. */
public final class Cable implements AutoCloseable {
    private final Path port;
    private volatile Process socat;

    /** A cable that is plugged in at the given path. */
    public Cable(Path port) throws IOException {
        this.port = port;
        plugIn();
    }

    public Path port() {
        return port;
    }

    public void plugIn() throws IOException {
        socat = new ProcessBuilder("socat", "-b", "65536", "STDIO", "pty,raw,echo=0,link=" + port)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        Await.until("socat has made " + port, () -> Files.exists(port));
    }

    public void send(String text) throws IOException {
        send(text.getBytes(UTF_8));
    }

    public void send(byte[] bytes) throws IOException {
        socat.getOutputStream().write(bytes);
        socat.getOutputStream().flush();
    }

    /** What is written to the port. */
    public InputStream received() {
        return socat.getInputStream();
    }

    public void pullOut() {
        socat.destroy();
        socat.onExit().join();
    }

    @Override
    public void close() {
        pullOut();
    }
}

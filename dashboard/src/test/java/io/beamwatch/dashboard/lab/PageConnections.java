package io.beamwatch.dashboard.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** Connections that follow the page's stream as browsers do. The first of them is stalled: it never reads. */
public final class PageConnections implements AutoCloseable {
    private final List<Socket> sockets = new ArrayList<>();
    private final List<AtomicLong> received = new ArrayList<>();

    public PageConnections(BeamwatchProcess beamwatch, int browsers) throws IOException {
        for (int i = 0; i < browsers; i++) {
            Socket socket = new Socket();
            socket.setReceiveBufferSize(i == 0 ? 1024 : 1 << 16);
            socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), beamwatch.port()));
            socket.getOutputStream().write("GET /api/stream HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(UTF_8));
            sockets.add(socket);
            if (i > 0) {
                AtomicLong bytes = new AtomicLong();
                received.add(bytes);
                new Thread(() -> follow(socket, bytes)).start();
            }
        }
    }

    private static void follow(Socket socket, AtomicLong bytes) {
        byte[] buffer = new byte[1 << 16];
        try {
            for (int length; (length = socket.getInputStream().read(buffer)) > 0; ) {
                bytes.addAndGet(length);
            }
        } catch (IOException closed) {
            // The audience has left.
        }
    }

    /** How many are still being sent to. */
    public long served() throws InterruptedException {
        long[] before = received.stream().mapToLong(AtomicLong::get).toArray();
        LongSupplier moved = () -> IntStream.range(0, before.length)
                .filter(i -> received.get(i).get() > before[i])
                .count();
        for (int waits = 0; waits < 200 && moved.getAsLong() < before.length; waits++) {
            Thread.sleep(50);
        }
        return moved.getAsLong();
    }

    @Override
    public void close() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
    }
}

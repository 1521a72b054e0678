package io.beamwatch.acquisition.instrument.link;

import io.beamwatch.config.rig.Link;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.concurrent.Callable;
import jdk.net.ExtendedSocketOptions;

/** A plain TCP connection to an instrument, or to a serial server in front of one. */
public final class TcpWire implements Wire {
    private static final int CONNECT_MS = 3000;
    private static final int PROBE_SECONDS = 3;

    private final Socket socket;
    private final String address;

    /** Takes over a connected socket. */
    public TcpWire(Socket socket, String address) throws IOException {
        this.socket = socket;
        this.address = address;
        socket.setSoTimeout(READ_TIMEOUT_MS);
        socket.setTcpNoDelay(true);
        // A pulled network cable closes nothing: only keep-alive probes detect it.
        socket.setKeepAlive(true);
        for (var option : List.of(
                ExtendedSocketOptions.TCP_KEEPIDLE,
                ExtendedSocketOptions.TCP_KEEPINTERVAL,
                ExtendedSocketOptions.TCP_KEEPCOUNT)) {
            if (socket.supportedOptions().contains(option)) {
                socket.setOption(option, PROBE_SECONDS);
            }
        }
    }

    public static Wire open(Link.Tcp link) throws IOException {
        Socket socket = new Socket();
        try {
            socket.connect(new InetSocketAddress(link.host(), link.port()), CONNECT_MS);
            return new TcpWire(socket, link.address());
        } catch (IOException e) {
            socket.close();
            throw new IOException(
                    link.address() + " does not answer: check the address, the network and the instrument's power", e);
        }
    }

    @Override
    public int read(byte[] bytes) throws IOException {
        try {
            int length = socket.getInputStream().read(bytes);
            if (length < 0) {
                throw new IOException("end of stream");
            }
            return length;
        } catch (SocketTimeoutException e) {
            return 0;
        } catch (IOException e) {
            throw gone(e);
        }
    }

    @Override
    public boolean hasMore() {
        try {
            return socket.getInputStream().available() > 0;
        } catch (IOException e) {
            // The next read or write explains it.
            return false;
        }
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        try {
            Callable<Boolean> write = () -> {
                socket.getOutputStream().write(bytes);
                return true;
            };
            if (TimeLimit.call(WRITE_TIMEOUT_MS, write).isEmpty()) {
                throw new IOException("it takes no more bytes");
            }
        } catch (IOException e) {
            throw gone(e);
        }
    }

    private IOException gone(IOException cause) {
        return new IOException(address + " has hung up: check the network and the instrument's power", cause);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}

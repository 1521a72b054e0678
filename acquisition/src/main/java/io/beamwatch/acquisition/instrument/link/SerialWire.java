package io.beamwatch.acquisition.instrument.link;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import io.beamwatch.config.Remedy;
import io.beamwatch.config.rig.Link;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** An open serial port. */
public final class SerialWire implements Wire {
    private static final int NO_FILE = 2;
    private static final int BUSY = 16;

    /** Windows queues only 4 kB unless it is asked for more, and the library does not report what overflows. */
    private static final int QUEUE_BYTES = 1 << 20;

    private static boolean loaded;

    private final SerialPort port;
    private final String name;

    private SerialWire(SerialPort port, String name) {
        this.port = port;
        this.name = name;
    }

    /** Opens the port, under whatever name it has now. Open it again after any failure. */
    public static Wire open(Link.Serial link) throws IOException {
        loadLibrary();
        String name =
                link.port().matches("(?i)usb:.*") ? SerialDevice.find(link.port(), SerialDevice.all()) : link.port();
        boolean isPath = name.contains("/");
        // Given a path that is not there, the library tries its last part under /dev, which is another device.
        if (isPath && !Files.exists(Path.of(name))) {
            throw missing(link);
        }
        try {
            SerialPort port =
                    SerialPort.getCommPort(isPath ? Path.of(name).toRealPath().toString() : name);
            String framing = link.framing();
            port.setComPortParameters(
                    link.baud(),
                    framing.charAt(0) - '0',
                    framing.endsWith("2") ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT,
                    framing.contains("N")
                            ? SerialPort.NO_PARITY
                            : framing.contains("E") ? SerialPort.EVEN_PARITY : SerialPort.ODD_PARITY);
            port.setComPortTimeouts(
                    SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, READ_TIMEOUT_MS, 0);
            if (!port.openPort(0, READ_BYTES, QUEUE_BYTES) && !port.openPort(0)) {
                // For a port that this process has open already, the library reports that there is none.
                int error = port.getLastErrorCode();
                throw refused(link, error == NO_FILE && isPath && Files.exists(Path.of(name)) ? BUSY : error);
            }
            return new SerialWire(port, link.port());
        } catch (SerialPortInvalidPortException | NoSuchFileException e) {
            throw missing(link);
        }
    }

    @Override
    public int read(byte[] bytes) throws IOException {
        int length = port.readBytes(bytes, bytes.length);
        if (length < 0 || (length == 0 && port.bytesAvailable() < 0)) {
            throw gone();
        }
        return length;
    }

    @Override
    public boolean hasMore() {
        return port.bytesAvailable() > 0;
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        long ms = WRITE_TIMEOUT_MS + 12_000L * bytes.length / port.getBaudRate();
        Optional<Integer> written = TimeLimit.call(ms, () -> port.writeBytes(bytes, bytes.length));
        if (written.isEmpty()) {
            TimeLimit.call(WRITE_TIMEOUT_MS, port::flushIOBuffers);
            throw new IOException(name + " takes no more bytes: check the instrument, and any flow control");
        } else if (written.get() != bytes.length) {
            throw gone();
        }
    }

    @Override
    public void close() throws IOException {
        TimeLimit.call(WRITE_TIMEOUT_MS, port::closePort);
    }

    private IOException gone() {
        return new IOException(name + " has gone: check the cable and the instrument's power");
    }

    private static IOException missing(Link.Serial link) {
        return new LinkException(
                "there is no port " + link.port() + ". Check the cable and the name", Remedy.LIST_PORTS);
    }

    private static IOException refused(Link.Serial link, int error) {
        boolean windows = File.separatorChar == '\\';
        if (error == NO_FILE) {
            return missing(link);
        }
        if (error == 13 && !windows) {
            return new IOException("you may not open " + link.port()
                    + ": add your user to its group, usually dialout, and log in again");
        }
        if (windows ? error == 5 : error == 11 || error == BUSY || error == 35) {
            return new IOException(
                    link.port() + " is busy: close the other program that has it open, such as a serial monitor;"
                            + " and give it to only one source");
        }
        return new IOException(link.port() + " cannot be opened (system error " + error
                + "): check that it is a serial port, the baud rate and the framing");
    }

    /** The library unpacks its native part where anyone may write, so it is given a private temporary folder. */
    static synchronized void loadLibrary() throws IOException {
        if (loaded) {
            return;
        }
        String shared = System.getProperty("java.io.tmpdir");
        Path own = Files.createTempDirectory("beamwatch-serial");
        System.setProperty("java.io.tmpdir", own.toString());
        try {
            Objects.requireNonNull(SerialPort.getVersion());
            loaded = true;
        } finally {
            System.setProperty("java.io.tmpdir", shared);
        }
        try (Stream<Path> files = Files.walk(own)) {
            files.forEach(file -> file.toFile().deleteOnExit());
        }
    }
}

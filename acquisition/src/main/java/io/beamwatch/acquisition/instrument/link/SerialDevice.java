package io.beamwatch.acquisition.instrument.link;

import com.fazecast.jSerialComm.SerialPort;
import io.beamwatch.config.Remedy;
import java.io.File;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A serial port of this computer.
 *
 * @param usb its vendor and product, as {@code usb:0403:6001}; empty if it is not on USB
 * @param serial its serial number, or empty
 * @param socket where it is plugged in
 */
public record SerialDevice(String name, String description, String usb, String serial, String socket) {

    /** The ports that the system knows of, by name. */
    public static List<SerialDevice> all() throws IOException {
        SerialWire.loadLibrary();
        return Stream.of(SerialPort.getCommPorts())
                .map(SerialDevice::of)
                .sorted(Comparator.comparing(SerialDevice::name))
                .toList();
    }

    private static SerialDevice of(SerialPort port) {
        String serial = Objects.requireNonNullElse(port.getSerialNumber(), "");
        return new SerialDevice(
                File.separatorChar == '\\' ? port.getSystemPortName() : port.getSystemPortPath(),
                port.getPortDescription(),
                port.getVendorID() > 0 ? "usb:%04x:%04x".formatted(port.getVendorID(), port.getProductID()) : "",
                serial.equals("Unknown") ? "" : serial.replaceAll("[^\\w.-]", ""),
                port.getPortLocation());
    }

    /** What a test file should call this port: its USB identity if that tells it from the others, or else its name. */
    public String identityAmong(List<SerialDevice> ports) {
        String numbered = serial.isEmpty() ? usb : usb + ":" + serial;
        return Stream.of(numbered, numbered + "@" + socket)
                .filter(identity -> !usb.isEmpty() && matching(identity, ports).size() == 1)
                .findFirst()
                .orElse(name);
    }

    /** The present name of the one port that has a USB identity. */
    static String find(String identity, List<SerialDevice> ports) throws IOException {
        List<SerialDevice> found = matching(identity, ports);
        if (found.isEmpty()) {
            throw new LinkException("no port is " + identity + ". Check the cable and the identity", Remedy.LIST_PORTS);
        } else if (found.size() > 1) {
            throw new IOException(found.size() + " ports are " + identity + ": name one of "
                    + found.stream().map(port -> port.identityAmong(ports)).collect(Collectors.joining(", ")));
        }
        return found.get(0).name;
    }

    /** macOS lists each port twice, and the one named tty waits for a modem. */
    private static List<SerialDevice> matching(String identity, List<SerialDevice> ports) {
        return ports.stream()
                .filter(port -> !port.name.startsWith("/dev/tty."))
                .filter(port -> Stream.of(port.usb, port.usb + ":" + port.serial)
                        .flatMap(start -> Stream.of(start, start + "@" + port.socket))
                        .anyMatch(identity::equalsIgnoreCase))
                .toList();
    }
}

package io.beamwatch.dashboard.cli.rig;

import io.beamwatch.acquisition.instrument.link.SerialDevice;
import io.beamwatch.dashboard.cli.terminal.TerminalCommand;
import io.beamwatch.dashboard.report.TextTable;
import java.io.File;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;

/** {@code beamwatch ports}. */
@Command(
        name = "ports",
        description = "Lists the serial ports, with the USB identity by which a test file can name each.")
public final class PortsCommand extends TerminalCommand {
    @Override
    public Integer call() throws IOException {
        List<SerialDevice> ports = SerialDevice.all();
        if (ports.isEmpty()) {
            out().println("There are no serial ports. Check the cable (some only charge), and the adapter's driver.");
        } else {
            table(ports).forEach(out()::println);
        }
        return 0;
    }

    static List<String> table(List<SerialDevice> ports) {
        TextTable table = new TextTable("lll").row("Port", "In a test file", "Device");
        ports.forEach(port -> table.row(port.name(), port.identityAmong(ports), description(port)));
        return table.lines(3);
    }

    private static String description(SerialDevice port) {
        File device = new File(port.name());
        boolean barred = port.name().startsWith("/") && device.exists() && !(device.canRead() && device.canWrite());
        return port.description().replaceAll("\\p{C}", "")
                + (barred ? " (you may not open it: add your user to its group, usually dialout)" : "");
    }
}

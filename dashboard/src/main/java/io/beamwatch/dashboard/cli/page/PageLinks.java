package io.beamwatch.dashboard.cli.page;

import io.beamwatch.dashboard.web.AccessTokens;
import io.beamwatch.dashboard.workbench.Workbench;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;

/** The addresses by which people reach the page. */
public final class PageLinks {
    private PageLinks() {}

    /** The address of a page that listens here. */
    public static String base(InetAddress address, int port) {
        String host = address instanceof Inet6Address ? "[" + address.getHostAddress() + "]" : address.getHostAddress();
        return "http://" + (address.isAnyLocalAddress() ? hostName() : host) + ":" + port + "/";
    }

    public static void print(String base, AccessTokens tokens, PrintWriter out) {
        out.println("Yours, with the controls:  " + base + "?token=" + tokens.control());
        out.println("To share, for watching:    " + base + "?token=" + tokens.view());
    }

    /** Shows an address in the user's browser, where there is a desktop. */
    public static void open(String address) {
        if (Boolean.getBoolean(Workbench.NO_BROWSER)) {
            return;
        }
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        List<String> command = system.contains("windows")
                ? List.of("rundll32", "url.dll,FileProtocolHandler", address)
                : List.of(system.contains("mac") ? "open" : "xdg-open", address);
        if (command.get(0).equals("xdg-open")
                && System.getenv("DISPLAY") == null
                && System.getenv("WAYLAND_DISPLAY") == null) {
            return;
        }
        try {
            new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException noBrowser) {
            // The address has been printed.
        }
    }

    public static String hostName() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException e) {
            return "localhost";
        }
    }
}

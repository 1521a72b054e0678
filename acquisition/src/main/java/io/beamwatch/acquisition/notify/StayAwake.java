package io.beamwatch.acquisition.notify;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Asks the system not to sleep. The request is a child process that reads our pipe, so it ends when we do, however we do. */
final class StayAwake {
    private static final String WINDOWS =
            "$k = Add-Type -Name K -PassThru -MemberDefinition ('[DllImport(' + [char]34 + 'kernel32'"
                    + " + [char]34 + ')] public static extern int SetThreadExecutionState(int f);');"
                    + " $k::SetThreadExecutionState(0x80000001); [Console]::In.ReadToEnd()";

    private StayAwake() {}

    /** The process that holds the request, if the system has a way to make one. */
    static Optional<Process> start() {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        List<String> command = system.contains("windows")
                ? List.of("powershell", "-NoProfile", "-Command", WINDOWS)
                : system.contains("mac")
                        ? List.of("caffeinate", "-is", "cat")
                        : List.of(
                                "systemd-inhibit",
                                "--what=sleep:idle",
                                "--who=beamwatch",
                                "--why=Recording a test",
                                "cat");
        try {
            return Optional.of(new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start());
        } catch (IOException notOnThisSystem) {
            return Optional.empty();
        }
    }
}

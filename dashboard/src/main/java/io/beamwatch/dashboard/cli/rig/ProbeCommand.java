package io.beamwatch.dashboard.cli.rig;

import static io.beamwatch.config.read.YamlText.quoted;

import io.beamwatch.acquisition.instrument.link.DriverWatch;
import io.beamwatch.acquisition.instrument.link.SerialDevice;
import io.beamwatch.acquisition.instrument.link.SerialWire;
import io.beamwatch.acquisition.instrument.link.TcpWire;
import io.beamwatch.acquisition.instrument.link.Wire;
import io.beamwatch.acquisition.instrument.probe.BaudSearch;
import io.beamwatch.acquisition.instrument.probe.Capture;
import io.beamwatch.acquisition.instrument.probe.ProbeProposal;
import io.beamwatch.config.InputException;
import io.beamwatch.config.rig.Link;
import io.beamwatch.config.rig.Login;
import io.beamwatch.config.rig.Secret;
import io.beamwatch.config.units.Unit;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code beamwatch probe}. */
@Command(
        name = "probe",
        description = "Shows what a port or topic sends, and proposes the sources and channels for it.")
public final class ProbeCommand implements Callable<Integer> {
    private static final String PASSWORD = "MQTT_PASSWORD";
    private static final Map<String, String> LINE_ENDS = Map.of("lf", "\n", "cr", "\r", "crlf", "\r\n");

    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "WHERE",
            description = "A serial port; HOST:PORT; or a broker, as mqtt://HOST. Default: the only USB port.")
    private String where = "";

    @Option(names = "--topic", paramLabel = "TOPIC", description = "On a broker, the topic. Default: all.")
    private String topic = "";

    @Option(names = "--baud", paramLabel = "N", description = "Try only this rate.")
    private int baud;

    @Option(names = "--framing", paramLabel = "8N1", description = "Data bits, parity and stop bits.")
    private String framing = "8N1";

    @Option(names = "--seconds", paramLabel = "N", description = "How long to listen. Default: 4.")
    private double seconds = 4;

    @Option(names = "--ask", paramLabel = "TEXT", description = "Send this question, such as READ?, twice a second.")
    private String question = "";

    @Option(names = "--line-end", paramLabel = "lf|cr|crlf", description = "What ends the question. Default: crlf.")
    private String lineEnd = "crlf";

    @Option(
            names = "--user",
            paramLabel = "NAME",
            description = "For a broker. The password is read from " + PASSWORD + ".")
    private String user = "";

    @Option(names = "--ca-file", paramLabel = "FILE", description = "The certificate to trust, for mqtts://.")
    private String caFile = "";

    private final List<String> keys = new ArrayList<>();

    @Override
    public Integer call() throws IOException, InterruptedException {

        check();
        Matcher socket = Pattern.compile("(?:tcp://)?([\\w.-]+):(\\d{1,5})").matcher(where);
        Capture capture;
        if (where.matches("(mqtts?|ssl|wss?)://.*") || !topic.isEmpty()) {
            capture = broker();
        } else if (socket.matches() && Integer.parseInt(socket.group(2)) <= 65_535) {
            capture = socket(new Link.Tcp(socket.group(1), Integer.parseInt(socket.group(2))));
        } else {
            capture = port();
        }
        if (capture.isEmpty()) {
            throw new IOException("Nothing came from " + where + ". Check the wiring and the address; give a slow"
                    + " instrument more --seconds; and ask one that must be asked, as with --ask \"READ?\"");
        }
        if (!question.isEmpty()) {
            keys.add("line_end: " + lineEnd);
        }
        ProbeProposal.of(capture, keys, question, LINE_ENDS.getOrDefault(lineEnd, ""))
                .forEach(spec.commandLine().getOut()::println);
        return 0;
    }

    private void check() {
        if (where.matches(".*://.*[@?].*")) {
            throw new InputException("Give only the broker's address here, and the login with --user and " + PASSWORD);
        } else if (!(seconds > 0 && seconds <= 3600)) {
            throw new InputException("--seconds must be more than 0 and at most 3600");
        } else if (baud != 0 && (baud < 50 || baud > 20_000_000)) {
            throw new InputException("--baud must be from 50 to 20000000");
        } else if (!framing.matches("[78][NEO][12]")) {
            throw new InputException("--framing is data bits, parity (N, E or O) and stop bits, such as 8N1 or 7E1");
        } else if (!LINE_ENDS.containsKey(lineEnd)) {
            throw new InputException("--line-end must be lf, cr or crlf");
        } else if (!topic.isEmpty() && !Link.Mqtt.isTopic(topic)) {
            throw new InputException("In a topic, + must stand for a whole level, and # for all the last");
        }
    }

    private Capture broker() throws IOException, InterruptedException {
        if (!question.isEmpty()) {
            throw new InputException("--ask is for a serial port or a socket, not a broker");
        }
        String url = where.contains("://") ? where : "mqtt://" + where;
        Link.Mqtt link = new Link.Mqtt(
                url.replaceFirst("^mqtts:", "ssl:").replaceFirst("^mqtt:", "tcp:"),
                topic.isEmpty() ? "#" : topic,
                Optional.of(user)
                        .filter(name -> !name.isEmpty())
                        .map(name -> new Login(name, new Secret(System.getenv().getOrDefault(PASSWORD, "")))),
                Optional.of(caFile).filter(file -> !file.isEmpty()));
        keys.addAll(List.of("type: mqtt", "url: " + quoted(url), "topic: " + quoted(link.topic())));
        link.login().ifPresent(login -> keys.addAll(List.of("user: " + quoted(user), "password: ${" + PASSWORD + "}")));
        link.caFile().ifPresent(file -> keys.add("ca_file: " + quoted(new File(file).getAbsolutePath())));
        progress(link.address());
        return Capture.of(link, seconds);
    }

    private Capture socket(Link.Tcp link) throws IOException {
        keys.addAll(List.of("type: tcp", "host: " + link.host(), "port: " + link.port()));
        progress(link.address());
        return listen(() -> TcpWire.open(link));
    }

    private Capture port() throws IOException {
        List<SerialDevice> ports = SerialDevice.all();
        if (where.isEmpty()) {
            List<SerialDevice> usb =
                    ports.stream().filter(port -> !port.usb().isEmpty()).toList();
            if (usb.size() != 1) {
                throw new InputException("There are " + usb.size() + " USB ports: name one from \"beamwatch ports\"");
            }
            where = usb.get(0).name();
        }
        Optional<BaudSearch> found =
                BaudSearch.among(baud == 0 ? BaudSearch.USUAL : List.of(baud), !question.isEmpty(), rate -> {
                    progress(where + " at " + rate + " baud");
                    return listen(() -> SerialWire.open(new Link.Serial(where, rate, framing)));
                });
        String identity = ports.stream()
                .filter(port -> port.name().equalsIgnoreCase(where))
                .map(port -> port.identityAmong(ports))
                .findFirst()
                .orElse(where);
        keys.addAll(List.of("type: serial", "port: " + quoted(identity)));
        found.ifPresent(search -> keys.add("baud: " + search.baud()));
        if (!framing.equals("8N1")) {
            keys.add("framing: " + framing);
        }
        return found.map(BaudSearch::capture).orElseGet(Capture::new);
    }

    private Capture listen(Wire.Opener opener) throws IOException {
        DriverWatch watch = new DriverWatch(where, opener);
        return watch.run(
                () -> {
                    try (Wire wire = open(watch)) {
                        return Capture.of(wire, seconds, question.isEmpty() ? "" : question + LINE_ENDS.get(lineEnd));
                    }
                },
                () -> true,
                spec.commandLine().getErr()::println);
    }

    private static Wire open(Wire.Opener opener) {
        try {
            return opener.open();
        } catch (IOException e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        }
    }

    private void progress(String what) {
        spec.commandLine().getErr().println("Listening to " + what + " for " + Unit.digits(seconds, 3) + " s");
        spec.commandLine().getErr().flush();
    }
}
